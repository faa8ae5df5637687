import type { VNode } from 'preact';
import { reveal } from './reveal.ts';

/** Text that came from content. It cannot hide characters, reorder its surroundings or break out of its box. */
export function UntrustedText({ text }: { text: string }): VNode {
  return (
    <bdi class="untrusted">
      {reveal(text).map((piece) => (piece.isStandIn ? <span class="stand-in">{piece.text}</span> : piece.text))}
    </bdi>
  );
}
