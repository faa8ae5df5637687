import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ImageCount } from '../core/protocol/ui.ts';
import { messageOf } from '../core/util/errors.ts';
import { ask } from '../ui/background.ts';

function sentenceOf({ read, unread }: ImageCount): string {
  if (read + unread === 0) return 'No image here is large enough to hold text.';
  return `Read ${read} ${read === 1 ? 'image' : 'images'}.${unread > 0 ? ` ${unread} could not be read.` : ''}`;
}

export function ReadImages({ tabId }: { tabId: number }): VNode {
  const [outcome, setOutcome] = useState('Pictures can hide text too.');
  const [isBusy, setBusy] = useState(false);

  async function read(): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    setOutcome(await ask('tab.readImages', { tabId }).then(sentenceOf, messageOf));
    setBusy(false);
  }

  return (
    <div class="locate">
      <div class="fine-print">
        <p role="status">{isBusy ? 'Reading the images…' : outcome}</p>
      </div>
      <button type="button" aria-disabled={isBusy} onClick={read}>
        Read images
      </button>
    </div>
  );
}
