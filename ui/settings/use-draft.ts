import { useState } from 'preact/hooks';

/** Outside the components, so that unsaved text outlives a look at another workspace or page. */
const drafts = new Map<string, string>();

export function useDraft(key: string): [draft: string | undefined, setDraft: (text?: string) => void] {
  const [, redraw] = useState({});
  function setDraft(text?: string): void {
    if (text === undefined) drafts.delete(key);
    else drafts.set(key, text);
    redraw({});
  }
  return [drafts.get(key), setDraft];
}
