import type { VNode } from 'preact';
import { type Status, StatusIcon } from '../ui/status-icon.tsx';

export function Banner({ status, word, sentence }: { status: Status; word: string; sentence: string }): VNode {
  return (
    <section class="banner" data-tone={status} aria-live="polite">
      <StatusIcon status={status} />
      <div>
        <h1>{word}</h1>
        <p>{sentence}</p>
      </div>
    </section>
  );
}
