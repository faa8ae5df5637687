import { type Box, heightOf, widthOf } from '../../content/visibility/box.ts';
import { type Colour, type Legibility, legibility, over, WHITE } from '../../content/visibility/colour.ts';
import { camouflaged, folded, SEEN, type Sight, undecided } from '../../content/visibility/sight.ts';
import { shareIn } from './geometry.ts';
import type { PaintIndex } from './paint-index.ts';
import type { Paint, Word } from './scene.ts';

/** Smaller than on a web page, since people zoom into figures. */
const SMALLEST_POINTS = 2.5;
const BARELY_LEGIBLE_POINTS = 4;
const NARROWEST_LETTER_POINTS = 0.8;
/** A page outside these sizes is shown scaled, and its text with it. */
const [SMALLEST_PAGE, LARGEST_PAGE] = [400, 1700];
const WHOLE = 0.9;
const NOTABLE = 0.3;

export const SAME_COLOUR = camouflaged('the same colour as its background');
export const COVERED = camouflaged('covered by something drawn over it');
export const CLIPPED = camouflaged('clipped away');
export const FAINT = undecided('very faint');
const TINY = camouflaged('too small to read');
const VERY_SMALL = undecided('very small');
const OFF_PAGE = camouflaged('outside the page');
const LAYER_OFF = folded('in a layer that is switched off');

/** What only pixels can decide. */
export interface Doubt {
  /** `ink`: whether a picture shows writing where the word leaves no mark. The others: whether the word shows. */
  question: 'ink' | 'cover' | 'contrast';
  ifShown: Sight;
  ifNot: Sight;
}

function sizeOf({ text, height, width, box }: Word, page: Box): Sight {
  const sides = [widthOf(page), heightOf(page)];
  const zoom = Math.max(1, SMALLEST_PAGE / Math.max(...sides)) * Math.min(1, LARGEST_PAGE / Math.min(...sides));
  const length = Math.max(widthOf(box), heightOf(box));
  const isPiled = text.length >= 4 && (length / text.length) * zoom < NARROWEST_LETTER_POINTS;
  const size = Math.min(height, width * 1.5) * zoom;
  if (isPiled || !(size >= SMALLEST_POINTS)) return TINY;
  return size < BARELY_LEGIBLE_POINTS ? VERY_SMALL : SEEN;
}

export function legibilityOn(paper: Colour, inks: Colour[]): Legibility {
  const levels = inks.map((ink) => legibility(over(ink, paper), paper));
  return levels.includes('legible') ? 'legible' : levels.includes('faint') ? 'faint' : 'invisible';
}

const isSolidOver = (box: Box, paint: Paint): boolean =>
  paint.isExact && paint.colour?.[3] === 1 && shareIn(box, paint.box) > WHOLE;

const coverageOf = (box: Box, paints: Paint[]): number =>
  paints.reduce((sum, paint) => sum + shareIn(box, paint.box) * paint.density, 0);

/** Set if the word reads the same on every colour that may lie behind it. */
function legibilityOver(box: Box, inks: Colour[], below: Paint[]): Legibility | undefined {
  const floor = below.findIndex((paint) => isSolidOver(box, paint));
  const paper = below[floor]?.colour ?? WHITE;
  const between = floor < 0 ? below : below.slice(0, floor);
  const level = legibilityOn(paper, inks);
  if (coverageOf(box, between) < NOTABLE) return level;
  const agrees = ({ colour }: Paint): boolean => colour?.[3] === 1 && legibilityOn(colour, inks) === level;
  return between.every(agrees) ? level : undefined;
}

/** Whether a person sees the word, as far as geometry and plain colours tell. */
export function judgeWord(word: Word, page: Box, index: PaintIndex): Sight | Doubt {
  const { box, clip, inks, order, unpainted } = word;
  if (word.isLayerOff) return LAYER_OFF;
  const ifShown = sizeOf(word, page);
  if (ifShown === TINY) return TINY;
  if (shareIn(box, page) < NOTABLE) return OFF_PAGE;
  if (shareIn(box, clip.box) < NOTABLE) return CLIPPED;

  const paints = index.touching(box)?.filter((paint) => paint.order !== order);
  if (unpainted) {
    const ifNot = camouflaged(unpainted);
    const isBlank = paints?.every((paint) => isSolidOver(box, paint));
    return isBlank ? ifNot : { question: 'ink', ifShown, ifNot };
  }
  if (!paints) return { question: 'cover', ifShown, ifNot: COVERED };
  const above = paints.filter((paint) => paint.order > order);
  // Some scanners put their text under the picture.
  const isUnderPicture = above.some(({ colour }) => !colour);
  if (!isUnderPicture && above.some((paint) => isSolidOver(box, paint))) return COVERED;
  if (coverageOf(box, above) >= NOTABLE) return { question: 'cover', ifShown, ifNot: COVERED };
  if (!inks) return { question: 'cover', ifShown, ifNot: camouflaged('masked or blended until it leaves no mark') };

  const level = legibilityOver(box, inks, paints.slice(above.length));
  if (level === 'invisible') return SAME_COLOUR;
  if (!clip.isExact) return { question: 'cover', ifShown, ifNot: level ? CLIPPED : SAME_COLOUR };
  if (!level) return { question: 'contrast', ifShown, ifNot: SAME_COLOUR };
  return level === 'faint' ? FAINT : ifShown;
}
