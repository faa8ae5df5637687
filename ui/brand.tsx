import type { VNode } from 'preact';

export function Brand(): VNode {
  return (
    <span class="brand">
      <img src="/icons/48.png" alt="" width={20} height={20} />
      Sightline
    </span>
  );
}
