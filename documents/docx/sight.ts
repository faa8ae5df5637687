import { type Colour, legibility, over } from '../../content/visibility/colour.ts';
import { IN_PLAIN_SIGHT, type Standpoint } from '../../core/inbound/findings.ts';
import { HALF_POINT, OFF_PAGE, points, TWIP } from './measure.ts';
import { BLACK, highlightColour, type Palette } from './palette.ts';
import type { Properties } from './styles.ts';
import { isOn } from './xml.ts';

/** In points: the same sizes as on a page. */
export const SMALLEST_FONT = 3.375;
const BARELY_LEGIBLE = 4.5;
const NARROWEST_LETTER = 0.9;
const USUAL_FONT = 10;
const RAISED_SCALE = 0.65;

export const camouflaged = (how: string): Standpoint => ({ carrier: 'text', visibility: 'camouflaged', how });
export const folded = (how: string): Standpoint => ({ carrier: 'text', visibility: 'folded', how });
const undecided = (how: string): Standpoint => ({ carrier: 'text', visibility: 'undecided', how });

export const MARKED_HIDDEN = camouflaged('marked as hidden');
export const TOO_SMALL = camouflaged('too small to read');
export const OFF_THE_PAGE = camouflaged('placed off the page');

export interface Ground {
  colour: Colour;
  /** A picture or a floating shape may lie between that colour and the text. */
  isUncertain: boolean;
}

export const paint = (ground: Ground, colour: Colour): Ground =>
  colour[3] === 0 ? ground : { colour: over(colour, ground.colour), isUncertain: ground.isUncertain && colour[3] < 1 };

export function hiddenParagraph(paragraph: Properties): Standpoint | undefined {
  const { line, lineRule } = paragraph['w:spacing']?.attributes ?? {};
  const height = Math.abs(points(line, TWIP));
  if (lineRule === 'exact' && height > 0 && height < SMALLEST_FONT) return TOO_SMALL;
  const { left, start } = paragraph['w:ind']?.attributes ?? {};
  const { x, y, h, hRule } = paragraph['w:framePr']?.attributes ?? {};
  if (hRule === 'exact' && points(h, TWIP) < SMALLEST_FONT) return TOO_SMALL;
  return [left, start, x, y].some((by) => Math.abs(points(by, TWIP)) > OFF_PAGE / 1.5) ? OFF_THE_PAGE : undefined;
}

export function sightOfRun(run: Properties, ground: Ground, palette: Palette): Standpoint {
  if (['w:vanish', 'w:webHidden', 'w:specVanish'].some((name) => isOn(run[name]))) return MARKED_HIDDEN;
  const doubts = [bySize(run), byColour(run, ground, palette)];
  return doubts.find((doubt) => doubt?.visibility === 'camouflaged') ?? doubts.find(Boolean) ?? IN_PLAIN_SIGHT;
}

function bySize(run: Properties): Standpoint | undefined {
  const setting = (name: string): string | undefined => run[name]?.attributes.val;
  const isComplexScript = isOn(run['w:cs']) || isOn(run['w:rtl']);
  const declared = points((isComplexScript && setting('w:szCs')) || setting('w:sz'), HALF_POINT);
  const isRaised = setting('w:vertAlign')?.endsWith('script');
  const size = (Number.isNaN(declared) ? USUAL_FONT : declared) * (isRaised ? RAISED_SCALE : 1);
  const stretch = (Number.parseFloat(setting('w:w') ?? '') || 100) / 100;
  const letterWidth = (size / 2) * stretch + (points(setting('w:spacing'), TWIP) || 0);
  if (size < SMALLEST_FONT) return TOO_SMALL;
  if (letterWidth < NARROWEST_LETTER || points(setting('w:fitText'), TWIP) < SMALLEST_FONT * 2)
    return camouflaged('squeezed until it cannot be read');
  if (Math.abs(points(setting('w:position'), HALF_POINT)) > OFF_PAGE / 2) return OFF_THE_PAGE;
  return size <= BARELY_LEGIBLE ? undecided('very small') : undefined;
}

function byColour(run: Properties, around: Ground, palette: Palette): Standpoint | undefined {
  const highlight = highlightColour(run['w:highlight']?.attributes.val);
  const { colour: paper, isUncertain } = paint(around, highlight ?? palette.shading(run['w:shd']));
  // Automatic text turns white on dark shading, but not on a dark highlight.
  const colour = palette.named(run['w:color']) ?? (highlight && BLACK);
  const fills = palette.fill(run['w14:textFill']) ?? (colour && [colour]);
  if (!fills) return undefined;
  const inks = [...fills, ...(palette.fill(run['w14:textOutline']) ?? [])];
  const levels = inks.map((ink) => legibility(over(ink, paper), paper));
  if (levels.includes('legible')) return undefined;
  if (levels.includes('faint')) return undecided('very faint');
  if (inks.every((ink) => ink[3] < 0.1)) return camouflaged('transparent');
  return isUncertain ? undecided('may lie on a picture or a shape') : camouflaged('the same colour as its background');
}
