import { isFlagged } from '../../content/passages/flagging.ts';
import type { Passage } from '../../core/model/passage.ts';
import type { Reading } from '../../core/model/reading.ts';
import type { Reader } from '../reader.ts';
import { sourceOf } from '../text/source.ts';
import { readHtml } from './read.ts';

export const isShown = (passage: Passage): boolean =>
  (passage.carrier === 'text' || passage.carrier === 'svg') &&
  (passage.visibility === 'seen' ||
    (passage.visibility === 'undecided' && !isFlagged(passage.text, passage.carrier, passage)));

/** Where no script runs, nothing will reveal text that is switched off. */
export const withoutScripts = (passage: Passage): Passage =>
  passage.carrier === 'text' && passage.visibility === 'folded' && passage.way !== 'opens'
    ? { ...passage, visibility: 'camouflaged' }
    : passage;

/** The words that HTML shows, with no markup. */
export async function readShownText(source: string, detector: boolean): Promise<Reading> {
  const { passages, gaps } = await readHtml({ source, masked: source, cuts: 'nothing', detector });
  const lines = passages.filter(isShown).map(({ text }) => text.trim());
  return { text: lines.filter(Boolean).join('\n'), passages, gaps };
}

export const readHtmlFile: Reader = (bytes, { detector }) => readShownText(sourceOf(bytes), detector);
