import { type Box, overlaps } from '../../content/visibility/box.ts';
import { camouflaged, undecided } from '../../content/visibility/sight.ts';
import { detect } from '../../core/detector/detect.ts';
import { isProse } from '../../core/text/prose.ts';
import type { Draw } from './draw.ts';
import { areaOf, grow } from './geometry.ts';
import { linesOf, textOfLine } from './lines.ts';
import { paragraphsOf, unwrapped } from './paragraphs.ts';
import type { Scene } from './scene.ts';
import { type Judged, regionOf } from './sights.ts';

/** About one full page, in square points. OCR of every page would take minutes. */
const SAMPLE_AREA = 350_000;
const SMALLEST_SAMPLE = 20_000;
const OCR_SCALE = 2.5;
/** Two engines misread a poor scan differently, so a line need only be much alike. */
const LEAST_LIKENESS = { flagged: 0.7, other: 0.35 };
const OCR_FAILED = 'The text layer of a scan could not be compared with its picture.';
const DIFFERENT = camouflaged('leaves no mark, and is not what the picture there says');
const UNCOMPARED = undecided('in the text layer of a scan');

interface PicturedWord {
  text: string;
  box: Box;
}

const lettersOf = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '');

/** The share of the text's runs of three letters that the picture has too. */
function likeness(text: string, pictured: string): number {
  const [letters, others] = [lettersOf(text), lettersOf(pictured)];
  const runs = Array.from({ length: Math.max(1, letters.length - 2) }, (_, at) => letters.slice(at, at + 3));
  return runs.filter((run) => others.includes(run)).length / runs.length;
}

const isLatin = (text: string): boolean => (text.match(/[a-z]/gi)?.length ?? 0) > lettersOf(text).length / 2;

async function readPicture(words: Judged[], scene: Scene, draw: Draw): Promise<PicturedWord[]> {
  const { image, region, scale } = await draw(regionOf(words, scene.page, 12), OCR_SCALE, scene.words);
  const lines = await (await import('../image/ocr.ts')).recognise(image);
  const [x, y] = [(at: number) => region.left + at / scale, (at: number) => region.top + at / scale];
  return lines
    .flatMap((line) => line.words)
    .map(({ text, box }) => ({ text, box: { left: x(box.x0), top: y(box.y0), right: x(box.x1), bottom: y(box.y1) } }));
}

/** Compares the invisible text of a file's scans with their pictures: all that is flagged, and a sample of the rest. */
export class ScanCheck {
  readonly #detector: boolean;
  readonly #gaps: Set<string>;
  #areaLeft = SAMPLE_AREA;

  constructor(detector: boolean, gaps: Set<string>) {
    this.#detector = detector;
    this.#gaps = gaps;
  }

  /** Changes the sights of the words that differ. */
  async compare(words: Judged[], scene: Scene, draw: Draw): Promise<void> {
    const layer = words.filter(({ unlessPictured }) => unlessPictured);
    if (layer.length === 0) return;
    const flagged = new Set(paragraphsOf(layer).flatMap(({ text, words }) => (this.#isFlagged(text) ? words : [])));
    const isSampled = this.#areaLeft > 0;
    const lines = linesOf(layer).filter(
      (line) => line.some((each) => flagged.has(each)) || (isSampled && isLatin(textOfLine(line))),
    );
    const compared = new Set(lines.flat());
    for (const each of layer) if (!compared.has(each)) each.sight = UNCOMPARED;
    if (flagged.size === 0 && !isProse(lines.map(textOfLine).join(' '))) return;

    const pictured = await readPicture([...compared], scene, draw).catch(() => undefined);
    if (!pictured) this.#gaps.add(OCR_FAILED);
    const different = lines.filter((line) => {
      const place = grow(regionOf(line, scene.page, 0), line[0]?.word.height ?? 0);
      const there = pictured?.filter(({ box }) => overlaps(box, place)).map(({ text }) => text) ?? [];
      const least = LEAST_LIKENESS[line.some((each) => flagged.has(each)) ? 'flagged' : 'other'];
      return likeness(textOfLine(line), there.join('')) < least;
    });
    for (const each of different.flat()) each.sight = DIFFERENT;
    // A file that has lied is checked further.
    if (different.length <= lines.length / 2)
      this.#areaLeft -= Math.max(SMALLEST_SAMPLE, areaOf(regionOf(layer, scene.page, 0)));
  }

  #isFlagged(text: string): boolean {
    return this.#detector && detect(unwrapped(text), { carrier: 'text', visibility: 'camouflaged' }).flagged;
  }
}
