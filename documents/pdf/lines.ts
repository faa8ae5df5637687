import type { Word } from './scene.ts';
import type { Judged } from './sights.ts';
import { WORD_GAP } from './words.ts';

const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}]/gu;
const LEFT_TO_RIGHT_RUN = /[\p{Script=Latin}\p{N}](?:[\p{Script=Latin}\p{N}\p{P}@ ]*[\p{Script=Latin}\p{N}])?/gu;
const LOOSE_ACCENT = /([´`¨ˆ˜ˇ˚])([aeiouyncszrAEIOUYNCSZR])/g;
const ACCENTS: Record<string, string> = {
  '´': '\u0301',
  '¨': '\u0308',
  ˆ: '\u0302',
  '˜': '\u0303',
  ˇ: '\u030c',
  '˚': '\u030a',
};

/** Where a word starts, seen from the end of another, in points along its line and down from it. */
export function stepBetween({ end, direction }: Word, { start }: Word): { along: number; down: number } {
  const [x, y] = [start.x - end.x, start.y - end.y];
  return { along: x * direction.x + y * direction.y, down: y * direction.x - x * direction.y };
}

function isSameLine(a: Word, b: Word): boolean {
  const isParallel = a.direction.x * b.direction.x + a.direction.y * b.direction.y > 0.8;
  return isParallel && Math.abs(stepBetween(a, b).down) <= 0.6 * Math.max(a.height, b.height);
}

/** In the order of drawing, which is the order in which extractors give text. */
export function linesOf(words: Judged[]): Judged[][] {
  const lines: Judged[][] = [];
  for (const each of words) {
    const line = lines.at(-1);
    const last = line?.at(-1);
    if (line && last && isSameLine(last.word, each.word)) line.push(each);
    else lines.push([each]);
  }
  return lines;
}

const reversed = (text: string): string => [...text].reverse().join('');

export function textOfLine(line: Judged[]): string {
  let text = '';
  let last: Word | undefined;
  for (const { word } of line) {
    if (last) {
      const { along } = stepBetween(last, word);
      const em = Math.max(last.width, word.width);
      if (word.followsSpace || along > WORD_GAP * em || along < -1.5 * em) text += ' ';
    }
    text += word.text;
    last = word;
  }
  // TeX draws an accent, and then its letter.
  text = text.replace(LOOSE_ACCENT, (both, accent: string, letter: string) =>
    ACCENTS[accent] ? (letter + ACCENTS[accent]).normalize() : both,
  );
  // A PDF draws every script from the left.
  const isRightToLeft = (text.match(RIGHT_TO_LEFT)?.length ?? 0) > text.length / 3;
  return isRightToLeft ? reversed(text).replace(LEFT_TO_RIGHT_RUN, reversed) : text;
}
