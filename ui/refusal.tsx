import type { VNode } from 'preact';

export function Refusal({ text }: { text?: string }): VNode | null {
  if (!text) return null;
  return (
    <p role="alert" class="error">
      {text}
    </p>
  );
}
