import type { OcrLine, OcrWord } from './ocr.ts';

const SURE_WORD = 70;
const SURE_LINE = 55;
const LEAST_KEPT = 35;

/** Lines that follow one another closely. */
export interface Block {
  text: string;
  /** Its words that are surely words. Noise and mirrored show-through give few. */
  sureText: string;
  /** Where it starts, in the pixels that were read. */
  x: number;
  y: number;
}

const isSure = ({ text, confidence }: OcrWord): boolean => confidence >= SURE_WORD && /\p{L}{3}/u.test(text);

/** Whether a line is text at all, and not a reading of shapes. */
export const isWriting = (line: OcrLine): boolean =>
  line.words.some(isSure)
    ? line.confidence >= LEAST_KEPT
    : line.confidence >= SURE_LINE && /\p{N}|\p{L}{3}/u.test(line.text);

/** A stricter test, for stretched pixels, where most marks are not letters. */
export const isClearWriting = ({ words, confidence }: OcrLine): boolean =>
  words.filter(isSure).length >= (confidence >= SURE_LINE ? 1 : 3);

/** In many typefaces a capital I is a small L or a bar, and the detector goes by words. */
const mend = (text: string): string =>
  text
    .replace(/\bA[l|1](?= \p{Ll}|[,.:;]|$)/gu, 'AI')
    .replace(/(?<![\p{L}\p{N}])[l|](?=gnore|nstruct|MPORTANT)/gu, 'I');

export function blocksOf(lines: OcrLine[]): Block[] {
  const blocks: Block[] = [];
  lines.forEach(({ text, words, box }, index) => {
    const above = lines[index - 1]?.box;
    const sureText = words.flatMap((word) => (isSure(word) ? word.text : [])).join(' ');
    const last = blocks.at(-1);
    if (last && above && box.y1 > above.y0 && box.y0 - above.y1 < 2 * (box.y1 - box.y0)) {
      last.text += ` ${mend(text)}`;
      last.sureText += ` ${sureText}`;
    } else blocks.push({ text: mend(text), sureText, x: box.x0, y: box.y0 });
  });
  return blocks;
}
