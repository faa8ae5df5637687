import { stretchesOf } from '../inbound/page-texts.ts';
import { Phrases, wordsOf } from '../inbound/phrases.ts';
import type { Edit } from '../text/edits.ts';
import type { CutText } from './placing.ts';

const WORDS_IN_AN_ECHO = 4;
/** Another file may share a few words with a trap. */
const WORDS_IN_A_COPY = 8;

const withoutNumbers = (text: string): string => text.replace(/\p{N}+/gu, ' ');

/**
 * Finds what was cut from some texts where it comes again without the markup that hid it: in a diff, a search hit or a
 * few lines of the file. Numbers are passed over, since such lines are often numbered.
 */
export function copyFinder(cuts: CutText[], isEcho: boolean): ((text: string) => Edit[]) | undefined {
  if (cuts.length === 0) return undefined;
  const length = isEcho ? WORDS_IN_AN_ECHO : WORDS_IN_A_COPY;
  const withheld = new Phrases(
    length,
    cuts.flatMap(({ gaps }) => gaps.map(({ text }) => withoutNumbers(text))),
  );
  let shown: Phrases | undefined;
  return (text) => {
    const words = wordsOf(text).filter(({ word }) => !/^\p{N}/u.test(word));
    const isWithheld = withheld.cover(words);
    if (!isWithheld.includes(true)) return [];
    shown ??= new Phrases(
      length,
      cuts.map((cut) => withoutNumbers(cut.text)),
    );
    const isShown = shown.cover(words);
    const isCopy = isWithheld.map((isKnown, index) => isKnown && !isShown[index]);
    return stretchesOf(words, isCopy, 0).map(({ start, end }) => ({ start, end, text: '' }));
  };
}
