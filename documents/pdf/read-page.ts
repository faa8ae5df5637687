import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { gapBetween } from '../../content/visibility/box.ts';
import { folded } from '../../content/visibility/sight.ts';
import { detect } from '../../core/detector/detect.ts';
import { isProse } from '../../core/text/prose.ts';
import { drawerOf } from './draw.ts';
import { type Fonts, loadFonts } from './fonts.ts';
import { toMatrix } from './geometry.ts';
import { interpret } from './interpret.ts';
import { isUnseen, type Paragraph, paragraphsOf, unwrapped } from './paragraphs.ts';
import type { Passages } from './passages.ts';
import type { ScanCheck } from './scan-check.ts';
import { judgeWords, UNDRAWN } from './sights.ts';

const NOT_DRAWN = 'Some pages of the PDF could not be drawn in time, so text among their pictures is unchecked.';
const REPLACEMENT = folded('given to programs in place of what is drawn');
const MAX_NEIGHBOURS = 300;

/** What the pages of one file share. */
export interface Shared {
  fonts: Fonts;
  passages: Passages;
  gaps: Set<string>;
  scans: ScanCheck;
  detector: boolean;
  stopped: AbortSignal;
  mayDraw(): boolean;
  isLayerOn(layer: unknown): boolean;
}

function nearest({ first }: Paragraph, seen: Paragraph[]): string {
  const byDistance = seen
    .slice(0, MAX_NEIGHBOURS)
    .sort((a, b) => gapBetween(a.first, first) - gapBetween(b.first, first));
  return unwrapped(byDistance[0]?.text.slice(0, 300) ?? '');
}

/** Adds the passages that a page draws, and returns its seen text. */
export async function readPage(page: PDFPageProxy, shared: Shared): Promise<{ text: string; hasPicture: boolean }> {
  const { fonts, passages, isLayerOn } = shared;
  const operators = await page.getOperatorList();
  await loadFonts(page, operators, fonts);
  const { width, height, transform } = page.getViewport({ scale: 1 });
  const bounds = { left: 0, top: 0, right: width, bottom: height };
  const scene = interpret(operators, { page: bounds, matrix: toMatrix(transform), fonts, isLayerOn });
  const draw = shared.mayDraw() ? drawerOf(page, operators, shared.stopped) : undefined;
  const words = await judgeWords(scene, draw);
  if (words.some(({ sight }) => sight === UNDRAWN)) shared.gaps.add(NOT_DRAWN);
  if (draw) await shared.scans.compare(words, scene, draw);

  const place = `page ${page.pageNumber}`;
  const paragraphs = paragraphsOf(words);
  const seen = paragraphs.filter(({ sight }) => sight.visibility === 'seen');
  const given: string[] = [];
  for (const paragraph of paragraphs) {
    const { sight } = paragraph;
    const text = unwrapped(paragraph.text);
    const isSeen = sight.visibility === 'seen';
    passages.add(text, 'text', sight, place, isSeen ? '' : nearest(paragraph, seen));
    if (isUnseen(sight)) continue;
    // As on a page, text that may be hidden is left unless it instructs.
    const isWithheld =
      !isSeen && shared.detector && detect(text, { carrier: 'text', visibility: sight.visibility }).flagged;
    if (!isWithheld) given.push(paragraph.text);
  }
  // A message may be spread over many replacements, by the word or by the letter.
  const { whole = [], scraps = [] } = Object.groupBy(scene.replacements, (text) =>
    isProse(text) ? 'whole' : 'scraps',
  );
  const spread = scraps.join(scraps.some((scrap) => /\s/.test(scrap)) ? '' : ' ');
  for (const text of [...whole, spread]) passages.add(text, 'alt', REPLACEMENT, place);
  return { text: given.join('\n\n'), hasPicture: scene.paints.some(({ colour }) => !colour) };
}
