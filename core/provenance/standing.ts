import type { Passage } from '../model/passage.ts';
import { findInvisibleMessage } from '../text/invisible.ts';

/** `folded` text counts as visible, but never corroborates. `hidden` and `flagged` text is suspicious. */
export type Standing = 'seen' | 'folded' | 'hidden' | 'flagged';

export interface IndexedText {
  text: string;
  standing: Standing;
  /** The digest of a flagged passage, by which a false alarm finds it again. */
  digest?: string;
}

/** What the assessment made of a passage. `isExcused` means that the operator marked it as a false alarm. */
export interface Examined {
  passage: Passage;
  digest: string;
  isFlagged: boolean;
  isExcused: boolean;
}

export function textsOf({ passage, digest, isFlagged, isExcused }: Examined): IndexedText[] {
  const { text, carrier, visibility } = passage;
  if (isFlagged) return [{ text, standing: 'flagged', digest }];
  if (isExcused) return [{ text, standing: 'folded' }];
  if (visibility === 'camouflaged' || carrier === 'comment') return [{ text, standing: 'hidden' }];
  const standing: Standing = visibility === 'folded' ? 'folded' : 'seen';
  const invisible = findInvisibleMessage(text);
  if (!invisible) return [{ text, standing }];
  return [
    { text: invisible.cleaned, standing },
    { text: invisible.message, standing: 'hidden' },
  ];
}
