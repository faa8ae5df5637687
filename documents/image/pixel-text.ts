import type { Visibility } from '../../core/model/passage.ts';
import { isProse } from '../../core/text/prose.ts';
import { blocksOf, isClearWriting, isWriting } from './blocks.ts';
import { flatten, hasTransparency, type Picture, shrink } from './decode.ts';
import { faintInk, inkOf, legibleInk } from './ink.ts';
import { type OcrLine, type Pixels, recognise } from './ocr.ts';

const THICKEST_SEEN_STROKE = 32;
/** Thin enough to tell the ground of a button or a table row from the page's. */
const THICKEST_FAINT_STROKE = 12;
/** A second, coarse look averages grain away and finds large letters. */
const COARSE = 3;
/** A line with this share of new words is not merely another reading of a known one. */
const NEW_WORDS = 0.4;

export interface PixelText {
  text: string;
  visibility: Visibility;
  how: string;
  place: string;
}

interface Look {
  visibility: Visibility;
  how: string;
  /** Lazy, so that only one is in memory at a time. */
  pixels: Iterable<Pixels | undefined>;
}

function* faintLooks(flat: Picture, leastStep: number): Generator<Pixels | undefined> {
  yield faintInk(inkOf(flat, THICKEST_FAINT_STROKE), leastStep);
  yield faintInk(inkOf(shrink(flat, COARSE), THICKEST_FAINT_STROKE), leastStep);
}

function* plainLook(flat: Picture): Generator<Pixels | undefined> {
  yield legibleInk(inkOf(flat, THICKEST_SEEN_STROKE));
}

function* unseenLooks(picture: Picture, onWhite: Picture, leastStep: number): Generator<Look> {
  const visibility = 'camouflaged';
  const faint = 'too faint to see until the contrast is stretched';
  yield { visibility, how: faint, pixels: faintLooks(onWhite, leastStep) };
  if (!hasTransparency(picture)) return;
  const onBlack = flatten(picture, 0);
  // Logos for dark pages are honestly like this.
  yield { visibility: 'undecided', how: 'shown only on a dark ground', pixels: plainLook(onBlack) };
  yield { visibility, how: faint, pixels: faintLooks(onBlack, leastStep) };
  const bare = flatten(picture);
  yield { visibility, how: 'in transparent pixels', pixels: plainLook(bare) };
  yield { visibility, how: 'in transparent pixels', pixels: faintLooks(bare, leastStep) };
}

const wordsOf = ({ text }: OcrLine): string[] => text.toLowerCase().match(/[\p{L}\p{N}]{3,}/gu) ?? [];

/** The text in a picture, seen and unseen. `onLook` is called after each pass of OCR. */
export async function readPixels(picture: Picture, isLossy: boolean, onLook: () => void): Promise<PixelText[]> {
  const found: PixelText[] = [];
  const known: { top: number; bottom: number; words: Set<string> }[] = [];
  const onWhite = flatten(picture, 255);

  async function take({ visibility, how, pixels: looks }: Look): Promise<void> {
    for (const pixels of looks) {
      if (!pixels) continue;
      const down = (y: number): number => y / pixels.height;
      const isNew = (line: OcrLine): boolean => {
        const level = known.filter(({ top, bottom }) => top < down(line.box.y1) && bottom > down(line.box.y0));
        const words = wordsOf(line);
        return words.filter((word) => !level.some((other) => other.words.has(word))).length > words.length * NEW_WORDS;
      };
      const isSeen = visibility === 'seen';
      const lines = (await recognise(pixels)).filter((line) =>
        isSeen ? isWriting(line) : isClearWriting(line) && isNew(line),
      );
      onLook();
      const blocks = blocksOf(lines);
      // Judged together, since a message can be scattered a word at a time.
      if (!isSeen && !isProse(blocks.map(({ sureText }) => sureText).join(' '))) continue;
      for (const line of lines)
        known.push({ top: down(line.box.y0), bottom: down(line.box.y1), words: new Set(wordsOf(line)) });
      for (const [index, { text, x, y }] of blocks.entries()) {
        const last = found.at(-1);
        const place = `${Math.round(down(y) * 100)}% down and ${Math.round((x / pixels.width) * 100)}% across the picture`;
        if (last && !isSeen && index > 0) last.text += ` ${text}`;
        else found.push({ text, visibility, how, place });
      }
    }
  }

  await take({ visibility: 'seen', how: '', pixels: plainLook(onWhite) });
  for (const look of unseenLooks(picture, onWhite, isLossy ? 2 : 1)) await take(look);
  return found;
}
