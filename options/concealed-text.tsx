import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ask } from '../ui/background.ts';
import { UntrustedText } from '../ui/untrusted-text.tsx';

/** An agent can read this tab, so hidden text enters the page only for the operator. */
export function ConcealedText({ text }: { text: string }): VNode {
  const [state, setState] = useState<'concealed' | 'refused' | 'shown'>('concealed');
  const reveal = (): Promise<void> =>
    ask('file.unseal', {}).then(
      () => setState('shown'),
      () => setState('refused'),
    );
  if (state === 'shown')
    return (
      <blockquote>
        <UntrustedText text={text} />
      </blockquote>
    );
  return (
    <p>
      <button type="button" onClick={reveal}>
        Show the text
      </button>
      {state === 'refused' && <span class="muted"> This takes your passphrase or passkey.</span>}
    </p>
  );
}
