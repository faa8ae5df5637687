import type { Box } from '../../content/visibility/box.ts';
import { type Colour, type Legibility, legibility, lightness } from '../../content/visibility/colour.ts';
import type { Drawing } from './draw.ts';
import { legibilityOn } from './judge.ts';
import type { Word } from './scene.ts';

/** The least share of a word's box that its strokes take up. */
const INKED_SHARE = 0.025;
const MAX_SAMPLES = 1500;

function offsetsIn({ image, region, scale }: Drawing, box: Box): number[] {
  const left = Math.max(0, Math.floor((box.left - region.left) * scale));
  const top = Math.max(0, Math.floor((box.top - region.top) * scale));
  const right = Math.min(image.width, Math.ceil((box.right - region.left) * scale));
  const bottom = Math.min(image.height, Math.ceil((box.bottom - region.top) * scale));
  const step = Math.max(1, Math.floor(Math.sqrt(((right - left) * (bottom - top)) / MAX_SAMPLES)));
  const offsets: number[] = [];
  for (let y = top; y < bottom; y += step)
    for (let x = left; x < right; x += step) offsets.push(4 * (y * image.width + x));
  return offsets;
}

function colourAt({ image: { data } }: Drawing, offset: number): Colour {
  return [(data[offset] ?? 0) / 255, (data[offset + 1] ?? 0) / 255, (data[offset + 2] ?? 0) / 255, 1];
}

/** How much the page changes when the word is left out. */
export function legibilityIn(whole: Drawing, bare: Drawing, { box, inks }: Word): Legibility {
  const offsets = offsetsIn(whole, box);
  const enough = Math.max(1, offsets.length * INKED_SHARE);
  let [legible, faint] = [0, 0];
  for (const offset of offsets) {
    const [ink, paper] = [colourAt(whole, offset), colourAt(bare, offset)];
    if (ink[0] === paper[0] && ink[1] === paper[1] && ink[2] === paper[2]) continue;
    const level = legibility(ink, paper);
    // The change may come from another word at the same place.
    if (level === 'invisible' || (inks && legibilityOn(paper, inks) === 'invisible')) continue;
    if (level === 'faint') faint++;
    else if (++legible >= enough) return 'legible';
  }
  return legible + faint >= enough ? 'faint' : 'invisible';
}

/** Whether anything stands out from the paper in that box. */
export function hasInk(drawing: Drawing, box: Box): boolean {
  const colours = offsetsIn(drawing, box).map((offset) => colourAt(drawing, offset));
  colours.sort((a, b) => lightness(a) - lightness(b));
  const margin = Math.floor(colours.length * INKED_SHARE);
  const [dark, light] = [colours[margin], colours.at(-1 - margin)];
  return dark !== undefined && light !== undefined && legibility(dark, light) !== 'invisible';
}
