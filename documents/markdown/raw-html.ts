import { wordsOf } from '../../core/inbound/phrases.ts';
import type { Passage } from '../../core/model/passage.ts';
import { applyEdits, type Edit } from '../../core/text/edits.ts';
import { findMarkup, LITERAL_BRACKET, withoutFormatting } from '../../core/text/markup.ts';
import { Lines } from '../text/lines.ts';
import type { Marks } from './inline.ts';

const WORDS_TO_LOCATE = 4;
const MAX_LOCATED = 200;

/** The source with nothing but its raw HTML left as markup, or nothing if there is none that could hide text. */
export function maskedForRendering(source: string, { unseen, literal }: Marks): string | undefined {
  const rewrite = (text: string, stretches: Marks['literal'], change: (part: string) => string): string =>
    applyEdits(
      text,
      stretches
        .toSorted((a, b) => a.start - b.start || b.end - a.end)
        .reduce<Edit[]>((edits, { start, end }) => {
          const from = Math.max(start, edits.at(-1)?.end ?? 0);
          if (end > from) edits.push({ start: from, end, text: change(text.slice(from, end)) });
          return edits;
        }, []),
    );
  const withoutCode = rewrite(source, literal, (part) => part.replaceAll('<', LITERAL_BRACKET));
  const stretches = unseen.flatMap((each) => (each.visibility === 'undecided' ? [] : each.stretches));
  const html = rewrite(withoutCode, stretches, (part) => ' '.repeat(part.length));
  // The parser has already said what is code.
  return withoutFormatting(html) === undefined ? findMarkup(html.replace(/[`~]/g, '.'))?.masked : undefined;
}

/** Rendering names an element, so the line is found by the passage's first words. */
export function withLines(source: string, passages: Passage[]): Passage[] {
  const lines = new Lines(source);
  const rank = ({ visibility, carrier }: Passage): number =>
    Number(visibility !== 'camouflaged') + Number(carrier !== 'text');
  return passages
    .toSorted((a, b) => rank(a) - rank(b))
    .map((passage, index) => {
      const words = index < MAX_LOCATED ? wordsOf(passage.text.slice(0, 200)).slice(0, WORDS_TO_LOCATE) : [];
      const at =
        words.length > 0 ? source.search(new RegExp(words.map(({ word }) => word).join('[^]{0,12}?'), 'i')) : -1;
      return at < 0 ? passage : { ...passage, place: `line ${lines.numberAt(at)}` };
    });
}
