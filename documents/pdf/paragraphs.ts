import type { Box } from '../../content/visibility/box.ts';
import { SEEN, type Sight } from '../../content/visibility/sight.ts';
import { isProse } from '../../core/text/prose.ts';
import { linesOf, stepBetween, textOfLine } from './lines.ts';
import type { Word } from './scene.ts';
import type { Judged } from './sights.ts';

const LINE_SPACING = 1.75;
/** Double spacing, which counts only inside a sentence. */
const WIDE_LINE_SPACING = 2.6;
const MAX_COPIES = 200;

export interface Paragraph {
  /** With the page's own line breaks. */
  text: string;
  sight: Sight;
  words: Judged[];
  first: Box;
}

export const isUnseen = ({ visibility }: Sight): boolean => visibility === 'camouflaged' || visibility === 'folded';

/** One run of prose, with the words that were broken at a line's end made whole. */
export const unwrapped = (text: string): string =>
  text.replace(/(?<=\p{Ll})[-\u00ad\u2010]\n(?=\p{Ll})/gu, '').replaceAll('\n', ' ');

function continues(text: string, last: Word, next: Word): boolean {
  const spacing = stepBetween(last, next).down / Math.max(last.height, next.height);
  const isMidSentence = /[\p{L},-]$/u.test(text.slice(-2)) && /^\p{Ll}/u.test(next.text);
  // A sentence may also go on at the top of the next column.
  if (isMidSentence) return spacing < WIDE_LINE_SPACING;
  return spacing > 0 && spacing < LINE_SPACING;
}

function commonestSight(words: Judged[]): Sight {
  const groups = [...Map.groupBy(words, ({ sight }) => sight.how).values()];
  return groups.sort((a, b) => b.length - a.length)[0]?.[0]?.sight ?? SEEN;
}

function group(words: Judged[], gathersScraps: boolean): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let lastText = '';
  for (const line of linesOf(words)) {
    const [open, next, text] = [paragraphs.at(-1), line[0]?.word, textOfLine(line)];
    const last = open?.words.at(-1)?.word;
    if (!next) continue;
    if (open && last && (continues(lastText, last, next) || (gathersScraps && !(isProse(lastText) && isProse(text))))) {
      open.text += `\n${text}`;
      for (const each of line) open.words.push(each);
    } else paragraphs.push({ text, sight: SEEN, words: line, first: next.box });
    lastText = text;
  }
  return paragraphs.map((paragraph) => ({ ...paragraph, sight: commonestSight(paragraph.words) }));
}

/** A shadow, a halo or a false bold draws the same word again at about the same place. */
function withoutCopies(words: Judged[]): Judged[] {
  const shown = new Map<string, Word[]>();
  const isCopy = ({ text, start, height }: Word): boolean =>
    shown.get(text)?.some((other) => Math.hypot(other.start.x - start.x, other.start.y - start.y) < 0.15 * height) ??
    false;
  const copies = new Set<Judged>();
  for (const each of words) {
    if (isUnseen(each.sight)) continue;
    const same = shown.get(each.word.text) ?? [];
    if (isCopy(each.word)) copies.add(each);
    else if (same.length < MAX_COPIES) same.push(each.word);
    shown.set(each.word.text, same);
  }
  return words.filter((each) => !copies.has(each) && !(isUnseen(each.sight) && isCopy(each.word)));
}

/** A stray faint or small word belongs to its sentence. Prose of that kind is a passage of its own. */
function undecidedProse(words: Judged[]): Set<Judged> {
  const runs: Judged[][] = [[]];
  for (const each of words) {
    if (each.sight.visibility === 'undecided') runs.at(-1)?.push(each);
    else if (runs.at(-1)?.length) runs.push([]);
  }
  return new Set(runs.filter((run) => isProse(linesOf(run).map(textOfLine).join(' '))).flat());
}

/** In the order of drawing. Unseen words are gathered across the seen ones, however they are hidden or scattered. */
export function paragraphsOf(judged: Judged[]): Paragraph[] {
  const words = withoutCopies(judged);
  const doubtful = undecidedProse(words);
  const {
    seen = [],
    undecided = [],
    unseen = [],
  } = Object.groupBy(words, (each) => (isUnseen(each.sight) ? 'unseen' : doubtful.has(each) ? 'undecided' : 'seen'));
  const orderOf = ({ words: [first] }: Paragraph): number => first?.word.order ?? 0;
  return [...group(seen, false), ...group(undecided, false), ...group(unseen, true)].sort(
    (a, b) => orderOf(a) - orderOf(b),
  );
}
