import {
  modeLab,
  modeLch,
  modeLrgb,
  modeOklab,
  modeOklch,
  modeP3,
  modeRgb,
  useMode as register,
  wcagContrast,
} from 'culori/fn';

/** Red, green, blue and alpha, each 0 to 1. */
export type Colour = readonly [number, number, number, number];

export const CLEAR: Colour = [0, 0, 0, 0];
export const WHITE: Colour = [1, 1, 1, 1];

const toRgb = register(modeRgb);
const toOklab = register(modeOklab);
for (const mode of [modeLrgb, modeLab, modeLch, modeOklch, modeP3]) register(mode);

const MAX_REMEMBERED = 500;
const parsed = new Map<string, Colour | undefined>();
const clamp = (value: number): number => Math.min(1, Math.max(0, value));

export function parseColour(css: string): Colour | undefined {
  if (!parsed.has(css)) {
    if (parsed.size >= MAX_REMEMBERED) parsed.clear();
    const rgb = toRgb(css);
    parsed.set(css, rgb && [clamp(rgb.r ?? 0), clamp(rgb.g ?? 0), clamp(rgb.b ?? 0), rgb.alpha ?? 1]);
  }
  return parsed.get(css);
}

/** Every colour in a computed value such as a gradient or a shadow. */
export function coloursIn(css: string): Colour[] {
  const found = css.match(/\b(?:rgba?|(?:ok)?l(?:ab|ch)|color)\([^()]*\)/g) ?? [];
  return found.map(parseColour).filter((colour) => colour !== undefined);
}

export function over(top: Colour, below: Colour): Colour {
  if (top[3] === 1 || below[3] === 0) return top;
  const showing = below[3] * (1 - top[3]);
  const alpha = top[3] + showing;
  const mix = (i: 0 | 1 | 2): number => (top[i] * top[3] + below[i] * showing) / alpha;
  return [mix(0), mix(1), mix(2), alpha];
}

export const fade = (colour: Colour, opacity: number): Colour =>
  opacity === 1 ? colour : [colour[0], colour[1], colour[2], colour[3] * opacity];

export const lightness = (colour: Colour): number => 0.21 * colour[0] + 0.72 * colour[1] + 0.07 * colour[2];

export function applyFilter(colour: Colour, filter: string): Colour {
  let result = colour;
  for (const [, name, value] of filter.matchAll(/(brightness|contrast|invert)\(([\d.e+-]+)\)/g)) {
    const amount = Number(value);
    const change = (channel: number): number => {
      if (name === 'brightness') return clamp(channel * amount);
      if (name === 'contrast') return clamp((channel - 0.5) * amount + 0.5);
      return channel * (1 - amount) + (1 - channel) * amount;
    };
    result = [change(result[0]), change(result[1]), change(result[2]), result[3]];
  }
  return result;
}

export type Legibility = 'legible' | 'faint' | 'invisible';

const INVISIBLE_BELOW = 1.3;
const VISIBLE_STEP_IN_THE_DARK = 0.12;
const FAINT_BELOW = 1.55;

export function legibility(ink: Colour, paper: Colour): Legibility {
  if (Math.abs(lightness(ink) - lightness(paper)) > 0.45) return 'legible';
  const asRgb = ([r, g, b]: Colour) => ({ mode: 'rgb', r, g, b }) as const;
  const ratio = wcagContrast(asRgb(ink), asRgb(paper));
  if (ratio >= FAINT_BELOW) return 'legible';
  const [inkLab, paperLab] = [toOklab(asRgb(ink)), toOklab(asRgb(paper))];
  // The eye resolves letters by a red-green difference, but hardly by a blue-yellow one.
  if (Math.abs(inkLab.a - paperLab.a) > 0.12) return 'legible';
  // The ratio understates what a screen shows in the dark: black on navy can be read.
  const step = Math.max(...([0, 1, 2] as const).map((channel) => Math.abs(ink[channel] - paper[channel])));
  if (lightness(paper) < 0.45 && step >= VISIBLE_STEP_IN_THE_DARK) return 'faint';
  const blueOnYellow = paperLab.b - inkLab.b > 0.08 && inkLab.l > 0.75;
  return ratio < INVISIBLE_BELOW || blueOnYellow ? 'invisible' : 'faint';
}
