import { STAND_IN_MARK } from '../../core/model/shield.ts';

export const FIGURE_SPACE = '\u2007';
/**
 * Narrow spaces of odd widths, whose sums come close to any width. The mark keeps a line from breaking after one. The
 * no-break space is not among them: copying turns it into a plain one, and serialising into an entity.
 */
const NARROW_SPACES = ['\u202f', ...['\u2009', '\u200a', '\u2006', '\u205f'].map((space) => space + STAND_IN_MARK)];
const MOST_OF_EACH = 3;
const MAX_FONTS = 30;
/** Layout counts in sixty-fourths of a pixel. */
const TOLERANCE_PX = 0.008;

interface Blank {
  text: string;
  width: number;
}

const fitters = new Map<string, (width: number) => Blank>();

/** Returns a function that makes unbreakable white space of a given width, or a little less, in the context's font. */
export function blankFitter(context: OffscreenCanvasRenderingContext2D, spacing: number): (width: number) => Blank {
  const key = `${context.font} ${spacing}`;
  if (fitters.size > MAX_FONTS) fitters.clear();
  const fitter = fitters.get(key) ?? makeFitter((space) => Math.max(0.1, context.measureText(space).width + spacing));
  fitters.set(key, fitter);
  return fitter;
}

function makeFitter(measure: (space: string) => number): (width: number) => Blank {
  let mixes: Blank[] = [{ text: '', width: 0 }];
  for (const space of NARROW_SPACES) {
    const width = measure(space);
    const longer = mixes.flatMap((mix) =>
      Array.from({ length: MOST_OF_EACH + 1 }, (_, count) => ({
        text: mix.text + space.repeat(count),
        width: mix.width + count * width,
      })),
    );
    // Of mixes that are equally wide, the shortest stays.
    longer.sort((a, b) => b.text.length - a.text.length);
    mixes = [...new Map(longer.map((mix) => [Math.round(mix.width * 64), mix])).values()];
  }
  mixes.sort((a, b) => a.width - b.width);
  const wide = measure(FIGURE_SPACE);
  return (wanted) => {
    let best: Blank = { text: '', width: 0 };
    const most = Math.floor((wanted + TOLERANCE_PX) / wide);
    for (let count = most; count >= Math.max(0, most - 3); count--) {
      const mix = mixes.findLast(({ width }) => width <= wanted - count * wide + TOLERANCE_PX);
      const width = count * wide + (mix?.width ?? 0);
      if (width > best.width + TOLERANCE_PX) best = { text: FIGURE_SPACE.repeat(count) + (mix?.text ?? ''), width };
    }
    return best;
  };
}
