import { type Box, heightOf, type Point, widthOf } from './box.ts';
import { type Colour, coloursIn, lightness, over } from './colour.ts';
import type { Look } from './look.ts';
import { isPicture } from './painters.ts';

/** The darkest and the lightest colour that an element paints. */
export interface Surface {
  dark: Colour;
  light: Colour;
  /** Set when a picture of unknown colours lies on top of those. */
  pictured?: boolean;
}

const SAMPLES_ACROSS = 6;
/** Decoding a photograph would stall the page. */
const MAX_SAMPLED_PIXELS = 1_000_000;
const sampled = new WeakMap<Element, { source: string; colours: Colour[] | undefined }>();

function between(colours: Colour[], below: Colour): Surface {
  const sorted = colours.map((colour) => over(colour, below)).sort((a, b) => lightness(a) - lightness(b));
  return { dark: sorted[0] ?? below, light: sorted.at(-1) ?? below };
}

function sample(image: HTMLImageElement): Colour[] | undefined {
  const pixels = image.naturalWidth * image.naturalHeight;
  if (!image.complete || pixels === 0 || pixels > MAX_SAMPLED_PIXELS) return undefined;
  const known = sampled.get(image);
  if (known?.source === image.currentSrc) return known.colours;
  let colours: Colour[] | undefined;
  try {
    const context = new OffscreenCanvas(SAMPLES_ACROSS, SAMPLES_ACROSS).getContext('2d', { willReadFrequently: true });
    context?.drawImage(image, 0, 0, SAMPLES_ACROSS, SAMPLES_ACROSS);
    const data = context?.getImageData(0, 0, SAMPLES_ACROSS, SAMPLES_ACROSS).data;
    const at = (i: number): number => (data?.[i] ?? 0) / 255;
    colours =
      data &&
      Array.from({ length: data.length / 4 }, (_, i) => [at(4 * i), at(4 * i + 1), at(4 * i + 2), at(4 * i + 3)]);
  } catch {
    // Another origin's picture cannot be read.
  }
  sampled.set(image, { source: image.currentSrc, colours });
  return colours;
}

export function surfaceOf(look: Look): Surface {
  const { background, backgroundImage, element, style } = look;
  const flat = { dark: background, light: background };
  if (isPicture(look)) {
    const colours = element.localName === 'img' ? sample(element as HTMLImageElement) : undefined;
    if (!colours) return { ...flat, pictured: true };
    const surface = between(colours, background);
    const isEven =
      colours.every((colour) => colour[3] === colours[0]?.[3]) &&
      lightness(surface.light) - lightness(surface.dark) < 0.1;
    return { ...surface, pictured: !isEven };
  }
  if (!backgroundImage || /^0px|^\S+ 0px/.test(style.backgroundSize)) return flat;
  const fillsTheBox = /^(?:auto|cover|100%| )+$/.test(style.backgroundSize);
  const stops = fillsTheBox && !/url\(|\), [\w-]+gradient/.test(backgroundImage) ? coloursIn(backgroundImage) : [];
  if (stops.length === 0) return { ...flat, pictured: true };
  return between(stops, background);
}

export function isOpaque(look: Look): boolean {
  const { dark, light } = surfaceOf(look);
  const isWhole = !look.masked && !look.blended && !/^(?:url|path|polygon|circle|ellipse)/.test(look.clipPath);
  return isWhole && look.style.backgroundClip !== 'text' && Math.min(dark[3], light[3]) * look.opacity >= 0.93;
}

/** Points spread along a line of text. */
export function pointsAlong(line: Box): Point[] {
  const y = line.top + heightOf(line) / 2;
  return [0.03, 0.25, 0.5, 0.75, 0.97].map((share) => ({ x: line.left + widthOf(line) * share, y }));
}
