import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { UntrustedText } from '../../ui/untrusted-text.tsx';
import { counted } from './parts.tsx';

const FIRST_SHOWN = 600;

export function LongText({ text }: { text: string }): VNode {
  const [shown, setShown] = useState(FIRST_SHOWN);
  return (
    <div class="view long-text">
      <UntrustedText text={text.slice(0, shown)} />
      {text.length > shown && (
        <p>
          <button type="button" onClick={() => setShown(shown * 10)}>
            Show more
          </button>{' '}
          <span class="muted">{counted(text.length - shown, 'more character')}</span>
        </p>
      )}
    </div>
  );
}
