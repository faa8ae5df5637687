import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { IMAGES } from '../core/model/passage.ts';
import { messageOf } from '../core/util/errors.ts';
import { ask } from '../ui/background.ts';
import { UntrustedText } from '../ui/untrusted-text.tsx';

export function ShowOnPage({ tabId, passageKey, place }: { tabId: number; passageKey: string; place: string }): VNode {
  const [outcome, setOutcome] = useState('');

  async function point(): Promise<void> {
    try {
      const isShown = await ask('tab.point', { tabId, passageKey });
      setOutcome(isShown ? 'Marked on the page.' : 'It has no place on the page now.');
    } catch (error) {
      setOutcome(messageOf(error));
    }
  }

  return (
    <div class="locate">
      <div class="fine-print">
        <code>
          <UntrustedText text={place} />
        </code>
        <p role="status">{outcome}</p>
      </div>
      {!passageKey.startsWith(`${IMAGES}:`) && (
        <button type="button" onClick={point}>
          Show on page
        </button>
      )}
    </div>
  );
}
