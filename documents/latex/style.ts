import { type Colour, fade, legibility, over } from '../../content/visibility/colour.ts';
import type { Standpoint } from '../../core/inbound/findings.ts';
import { doubtful, masked } from '../text/unseen.ts';

const SMALLEST_POINTS = 3.4;
/** The size of `\tiny`. */
const SMALL_POINTS = 5;
const POINTS_IN: Record<string, number> = {
  pt: 1,
  bp: 1,
  px: 1,
  sp: 1 / 65_536,
  mm: 2.85,
  cm: 28.5,
  in: 72.3,
  pc: 12,
  em: 10,
  ex: 4.3,
};
const PAGE_POINTS = 400;

export interface Style {
  /** Unset if it is not known. */
  colour: Colour | undefined;
  /** Unset on the bare page. */
  background?: Colour | 'unknown';
  opacity: number;
  points: number;
  scale: number;
  /** Set where text is out of sight whatever its colour and size. */
  hidden?: Standpoint;
}

export const PLAIN: Style = { colour: [0, 0, 0, 1], opacity: 1, points: 10, scale: 1 };

/** NaN if the length is not known. */
export function pointsOf(length: string): number {
  const compact = length.slice(0, 100).replace(/\s|true/g, '');
  if (compact === '\\z@') return 0;
  const [, sign, number, unit = ''] = /^([+-]?)(\d*[.,]?\d*)(.*)$/.exec(compact) ?? [];
  const size = /^\\\w+(?:width|height)$/.test(unit) ? PAGE_POINTS : unit === '' && number ? 1 : POINTS_IN[unit];
  return (sign === '-' ? -1 : 1) * Number(number?.replace(',', '.') || 1) * (size ?? Number.NaN);
}

const isFaint = (ink: Colour, behind: Colour): boolean => legibility(over(ink, behind), behind) === 'invisible';

/** How text in this style is out of sight, if it is. */
export function hidingOf(style: Style, page: Colour): Standpoint | undefined {
  const { colour, background = page, opacity, hidden } = style;
  const points = Math.abs(style.points * style.scale);
  if (hidden && hidden.visibility !== 'undecided') return hidden;
  if (points < SMALLEST_POINTS) return masked('set too small to read');
  if (opacity * (colour?.[3] ?? 1) < 0.1) return masked('transparent');
  if (colour && isFaint(fade(colour, opacity), background === 'unknown' ? page : background))
    return background === 'unknown'
      ? doubtful('in the colour of the page, on a background that is not known')
      : masked('in the colour of what is behind it');
  if (!colour) return doubtful('in a colour that is not known');
  return points <= SMALL_POINTS ? doubtful('set very small') : hidden;
}
