import { originalOf, remember, STAND_IN_MARK } from '../dom/slot.ts';

const FIGURE_SPACE = '\u2007';
const MAY_BREAK = '\u200b';
/** Spaces at which no line breaks, the widest first. The mark glues the hair space to what follows. */
const SPACES = [FIGURE_SPACE, '\u00a0', '\u202f', `\u200a${STAND_IN_MARK}`];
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
  const spacing = ((Number.parseFloat(style.letterSpacing) || 0) * measuredPx) / drawnPx;
  const widths = SPACES.map((space) => Math.max(0.1, context.measureText(space).width + spacing));
  let owed = 0;
  const fit = (word: string): string => {
    const drawn = asDrawn(word, style.textTransform);
    const wanted = context.measureText(drawn).width + spacing * word.length + owed;
    const { counts, short } = closestFit(Math.min(wanted, word.length * 2 * measuredPx), widths);
    owed = Math.max(0, short);
    return counts.map((count, i) => SPACES[i]?.repeat(count)).join('') || STAND_IN_MARK;
  };
  return text.replace(TOKEN, (token, ideograph) =>
    ideograph ? IDEOGRAPH : unbreakableParts(token).map(fit).join(MAY_BREAK),
  );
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

/** Never too wide: a missing line can be made up for, but an extra one cannot. */
function closestFit(
  wanted: number,
  [wide = 1, plain = 1, narrow = 1, hair = 1]: number[],
): { counts: number[]; short: number } {
  let best = { counts: [0], short: wanted };
  const most = Math.floor(wanted / wide);
  for (let wides = most; wides >= Math.max(0, most - 2); wides--) {
    for (let plains = 0; plains <= 4; plains++) {
      for (let narrows = 0; narrows <= 3; narrows++) {
        const rest = wanted - wides * wide - plains * plain - narrows * narrow + 0.01;
        const hairs = Math.min(3, Math.floor(rest / hair));
        const short = rest - hairs * hair;
        if (rest >= 0 && short < best.short - 0.02) best = { counts: [wides, plains, narrows, hairs], short };
      }
    }
  }
  return best;
}

/** Adds marks until no other text has this stand-in, so that a copy of it says which text it stands for. */
export function distinct(standIn: string, original: string): string {
  let seed = 0;
  for (let i = 0; i < original.length; i++) seed = (seed * 31 + original.charCodeAt(i)) % 1021;
  for (let attempt = 0; ; attempt++) {
    const marked = withMarks(standIn, attempt === 0 ? 0 : seed + attempt);
    const owner = originalOf(marked);
    if (owner !== undefined && owner !== original && attempt < 2000) continue;
    remember(marked, original);
    return marked;
  }
}

/** Writes a number in marks after the first few spaces. A mark after a plain space would stop a line from breaking. */
function withMarks(standIn: string, number: number): string {
  let rest = number + 1;
  const marked = standIn.replace(/[\u2007\u00a0\u202f\u3000\ufeff]/g, (space) => {
    const digit = rest % 6;
    rest = Math.floor(rest / 6);
    return space + STAND_IN_MARK.repeat(digit);
  });
  return rest === 0 ? marked : marked.replace(/[^ \t\r\n](?=[ \t\r\n]*$)/, (last) => last + STAND_IN_MARK.repeat(rest));
}
