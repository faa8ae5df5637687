import { STAND_IN_MARK } from '../../core/model/shield.ts';
import { blankFitter, FIGURE_SPACE } from './spaces.ts';

const MAY_BREAK = '\u200b';
/** As wide as an ideograph and from the same font. The mark keeps it from hanging, and a line may break after it. */
const IDEOGRAPH = `\u3000${STAND_IN_MARK}${MAY_BREAK}`;
const UNSPACED_SCRIPT = /[\u0e00-\u109f\u1780-\u17ff]/;
const IDEOGRAPHS = '\\u3000-\\u30ff\\u3400-\\u9fff\\uff01-\\uff60';
const TOKEN = new RegExp(`([${IDEOGRAPHS}])|[^ \\t\\r\\n${IDEOGRAPHS}]{1,200}`, 'g');
/** Tiny text is measured large, so that the fit holds if the page later enlarges it. */
const SMALLEST_MEASURED_PX = 6;
const MEASURED_PX = 100;
const LONGEST_FITTED = 20_000;

let segmenter: Intl.Segmenter | undefined;
let canvas: OffscreenCanvasRenderingContext2D | null | undefined;

/** For text that takes no room now. If the page gives it room, this is near enough to judge whether it is seen. */
export function roughStandIn(text: string): string {
  return text.replace(TOKEN, (word, ideograph) => (ideograph ? IDEOGRAPH : FIGURE_SPACE.repeat(word.length)));
}

/** White space that takes the same room as `text`, word for word, so that lines break where they did. */
export function fittedStandIn(text: string, style: CSSStyleDeclaration): string {
  canvas ??= new OffscreenCanvas(1, 1).getContext('2d');
  const context = canvas;
  if (!context || text.length > LONGEST_FITTED) return roughStandIn(text);
  const drawnPx = Number.parseFloat(style.fontSize) || MEASURED_PX;
  const measuredPx = drawnPx < SMALLEST_MEASURED_PX ? MEASURED_PX : drawnPx;
  context.font = `${style.fontStyle} ${style.fontWeight} ${measuredPx}px ${style.fontFamily}`;
  // Otherwise a canvas shapes each word alone, and misses the kerning against spaces that layout has.
  context.fontKerning = style.fontKerning === 'none' ? 'none' : 'normal';
  const spacing = ((Number.parseFloat(style.letterSpacing) || 0) * measuredPx) / drawnPx;
  const blankOf = blankFitter(context, spacing);
  const widthOf = (part: string): number => context.measureText(part).width;
  const spaceWidth = widthOf(' ');
  // Never too wide: a missing line can be made up for, but an extra one cannot. The next word makes up the rest.
  let owed = 0;
  const fit = (word: string): string => {
    const wanted = widthOf(asDrawn(word, style.textTransform)) + spacing * word.length + owed;
    const blank = blankOf(Math.min(wanted, word.length * 2 * measuredPx));
    owed = Math.min(wanted - blank.width, measuredPx);
    return blank.text || MAY_BREAK;
  };
  return text.replace(TOKEN, (token: string, ideograph: string | undefined, at: number) => {
    // With no font for it, or a proportional one, an ideograph is not as wide as its space.
    if (ideograph) return widthOf(ideograph) === widthOf(IDEOGRAPH) ? IDEOGRAPH : fit(ideograph) + MAY_BREAK;
    // Fonts kern some letters against the spaces beside them.
    const [before, after] = [at > 0 ? ' ' : '', at + token.length < text.length ? ' ' : ''];
    owed += widthOf(before + token + after) - widthOf(token) - spaceWidth * (before + after).length;
    return unbreakableParts(token).map(fit).join(MAY_BREAK);
  });
}

function asDrawn(word: string, transform: string): string {
  if (transform === 'capitalize') return word.charAt(0).toUpperCase() + word.slice(1);
  return transform === 'uppercase' ? word.toUpperCase() : transform === 'lowercase' ? word.toLowerCase() : word;
}

/** A line may break after a hyphen, and between the words of scripts that put no spaces there. */
function unbreakableParts(token: string): string[] {
  if (!UNSPACED_SCRIPT.test(token)) return token.split(/(?<=\p{L}-)(?=\p{L})/u);
  segmenter ??= new Intl.Segmenter(undefined, { granularity: 'word' });
  return Array.from(segmenter.segment(token), ({ segment }) => segment);
}
