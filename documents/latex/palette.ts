import { type Colour, fade, over, parseColour, WHITE } from '../../content/visibility/colour.ts';

const SCALES: Record<string, number> = { RGB: 255, Gray: 15, HSB: 240 };
/** Where xcolor differs from CSS. */
const BASE_COLOURS: Record<string, string> = { green: '#0f0', lightgray: '#bfbfbf', darkgray: '#404040' };

function inModel(model: string, value: string): Colour | undefined {
  if (model === 'HTML') return parseColour(`#${value.trim()}`);
  const numbers = value.trim().split(/[\s,]+/, 4);
  const [a = 0, b = 0, c = 0, d = 0] = numbers.map((number) => Number(number) / (SCALES[model] ?? 1));
  if (Number.isNaN(a + b + c + d)) return undefined;
  const rgb = (...[red = 0, green = 0, blue = 0]: number[]): Colour | undefined =>
    parseColour(`color(srgb ${red} ${green} ${blue})`);
  const kind = model.toLowerCase();
  if (kind === 'rgb') return rgb(a, b, c);
  if (kind === 'gray') return rgb(a, a, a);
  if (kind === 'cmy' || kind === 'cmyk') return rgb(1 - a - d, 1 - b - d, 1 - c - d);
  // Only how pale a hue is matters here.
  return kind === 'hsb' ? rgb(c, c * (1 - b), c * (1 - b)) : undefined;
}

/** The colours of xcolor, and the CSS colours that formulas in Markdown take. */
export class Palette {
  readonly #defined = new Map<string, Colour | undefined>();

  define(name: string, colour: Colour | undefined): void {
    this.#defined.set(name.trim(), colour);
  }

  /** Unset for a colour that is not known. */
  resolve(value: string, model = ''): Colour | undefined {
    if (model !== '' && model !== 'named') return inModel(model.split('/')[0]?.trim() ?? '', value.split('/')[0] ?? '');
    const [first = '', ...mixes] = value.trim().replace(/^-/, '').split('!', 40);
    let colour = this.#named(first);
    for (let index = 0; colour && index < mixes.length; index += 2) {
      const other = mixes[index + 1] ? this.#named(mixes[index + 1] ?? '') : WHITE;
      const share = Number(mixes[index]) / 100;
      colour = other && share >= 0 ? over(fade(colour, Math.min(1, share)), other) : undefined;
    }
    return colour && /^\s*-/.test(value) ? [1 - colour[0], 1 - colour[1], 1 - colour[2], colour[3]] : colour;
  }

  #named(spaced: string): Colour | undefined {
    const name = spaced.trim().slice(0, 100);
    if (this.#defined.has(name)) return this.#defined.get(name);
    return parseColour(Object.hasOwn(BASE_COLOURS, name) ? (BASE_COLOURS[name] ?? '') : name.toLowerCase());
  }
}
