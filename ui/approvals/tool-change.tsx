import type { VNode } from 'preact';
import type { Action, Difference } from '../../core/model/action.ts';
import { UntrustedText } from '../untrusted-text.tsx';

/** How much of the unchanged text stays on each side of a change. */
const CONTEXT_WORDS = 16;

/** What has changed in a tool's definition. Nothing that is new is folded away. */
export function ToolChange({ action, differences }: { action: Action; differences: Difference[] }): VNode {
  return (
    <div class="payload">
      <p class="destination">
        <b>
          <UntrustedText text={action.via} />
        </b>
      </p>
      {differences.map((difference) => (
        <Change key={difference.name} {...difference} />
      ))}
    </div>
  );
}

function Change({ name, before, after }: Difference): VNode {
  const [was = [], now = []] = [before, after].map((text) => text?.split(/(?<=\s)/) ?? []);
  const shortest = Math.min(was.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shortest && was[head] === now[head]) head++;
  while (head + tail < shortest && was.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const line = (label: string, words: string[], Mark: 'del' | 'ins'): VNode => {
    const end = words.length - tail;
    return (
      <div>
        <dt>{label}</dt>
        <dd>
          {head > CONTEXT_WORDS && '… '}
          <UntrustedText text={words.slice(Math.max(0, head - CONTEXT_WORDS), head).join('')} />
          <Mark>
            <UntrustedText text={words.slice(head, end).join('')} />
          </Mark>
          <UntrustedText text={words.slice(end, end + CONTEXT_WORDS).join('')} />
          {tail > CONTEXT_WORDS && '…'}
        </dd>
      </div>
    );
  };
  return (
    <div class="difference">
      <p class="muted">
        <UntrustedText text={name} />
      </p>
      <dl class="pairs">
        {before !== undefined && line(after === undefined ? 'Removed' : 'Was', was, 'del')}
        {after !== undefined && line(before === undefined ? 'Added' : 'Now', now, 'ins')}
      </dl>
    </div>
  );
}
