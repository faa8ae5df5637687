import { type Colour, legibility } from '../../content/visibility/colour.ts';
import type { Picture } from './decode.ts';
import { groundOf } from './ground.ts';
import type { Pixels } from './ocr.ts';

/** Legibility is judged, and contrast stretched, by squares of this many pixels a side. */
const CELL = 4;
/** No two colours that differ by less in every channel can be told apart as text. */
const LEAST_LEGIBLE_STEP = 16;
/** Strokes stand out by this factor from the typical pixel around them. Grain and texture do not. */
const ABOVE_GRAIN = 3;
/** About four small letters. */
const LEAST_INKED_CELLS = 12;

/** What differs from its ground, in any channel and either way. */
export interface Ink {
  width: number;
  height: number;
  /** For each pixel, how far it is from its ground. */
  depth: Uint8Array;
  columns: number;
  /** For each cell: its greatest depth, the sum of its depths up to 255, and 1 if a person can make it out. */
  peaks: Uint8Array;
  sums: Uint8Array;
  legible: Uint8Array;
}

const colourAt = (data: Uint8ClampedArray, at: number): Colour => [
  (data[at] ?? 0) / 255,
  (data[at + 1] ?? 0) / 255,
  (data[at + 2] ?? 0) / 255,
  1,
];

export function inkOf(picture: Picture, thickestStroke: number): Ink {
  const { data, width, height } = picture;
  const ground = groundOf(picture, thickestStroke);
  const columns = Math.ceil(width / CELL);
  const cells = columns * Math.ceil(height / CELL);
  const depth = new Uint8Array(width * height);
  const peaks = new Uint8Array(cells);
  const sums = new Uint8Array(cells);
  const deepest = new Uint32Array(cells);
  const gap = (at: number): number => Math.abs((data[at] ?? 0) - (ground[at] ?? 0));
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      const value = Math.max(gap(pixel * 4), gap(pixel * 4 + 1), gap(pixel * 4 + 2));
      if (value === 0) continue;
      const cell = Math.floor(y / CELL) * columns + Math.floor(x / CELL);
      depth[pixel] = value;
      sums[cell] = Math.min(255, (sums[cell] ?? 0) + value);
      if (value <= (peaks[cell] ?? 0)) continue;
      peaks[cell] = value;
      deepest[cell] = pixel * 4;
    }
  }
  const legible = peaks.map((peak, cell) => {
    const at = deepest[cell] ?? 0;
    return Number(peak >= LEAST_LEGIBLE_STEP && legibility(colourAt(data, at), colourAt(ground, at)) !== 'invisible');
  });
  return { width, height, depth, columns, peaks, sums, legible };
}

/** What a person can make out, as black on white. Undefined if there is next to nothing. */
export function legibleInk(ink: Ink): Pixels | undefined {
  const near = around(ink.legible, ink.columns, 1, Math.max);
  const peaks = around(ink.peaks, ink.columns, 2, Math.max);
  return stretch(
    ink,
    peaks.map((peak, cell) => peak * (near[cell] ?? 0)),
  );
}

/** What a person cannot make out, as black on white. A step under `leastStep` is taken for noise. */
export function faintInk(ink: Ink, leastStep: number): Pixels | undefined {
  const { columns } = ink;
  // Legible strokes have a faint fringe.
  const fringe = around(ink.legible, columns, 1, Math.max);
  const faint = ink.peaks.map((peak, cell) => (fringe[cell] ? 0 : peak));
  const peaks = around(faint, columns, 2, Math.max);
  const grain = around(around(ink.sums, columns, 3, Math.min), columns, 2, Math.max);
  const isStroke = (peak: number, cell: number): boolean =>
    !fringe[cell] && peak >= leastStep + (ABOVE_GRAIN * (grain[cell] ?? 0)) / CELL ** 2;
  return stretch(
    ink,
    peaks.map((peak, cell) => (isStroke(peak, cell) ? peak : 0)),
  );
}

/** `blacks` has, for each cell, the depth that becomes black, or 0 to leave the cell white. */
function stretch({ width, height, depth, columns }: Ink, blacks: Uint8Array): Pixels | undefined {
  if (blacks.reduce((count, black) => count + Math.sign(black), 0) < LEAST_INKED_CELLS) return undefined;
  const data = new Uint8ClampedArray(width * height).fill(255);
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      const black = blacks[Math.floor(y / CELL) * columns + Math.floor(x / CELL)];
      // The palest tenth is cut, which clears most of a JPEG's ripples.
      if (black) data[pixel] = 283 * (1 - (depth[pixel] ?? 0) / black);
    }
  }
  return { data, width, height };
}

/** The greatest or least value within `reach` cells of each. */
function around(cells: Uint8Array, columns: number, reach: number, pick: (a: number, b: number) => number): Uint8Array {
  const across = cells.map((own, cell) => {
    const column = cell % columns;
    let value = own;
    for (let by = -Math.min(reach, column); by <= Math.min(reach, columns - 1 - column); by++)
      value = pick(value, cells[cell + by] ?? own);
    return value;
  });
  return across.map((own, cell) => {
    let value = own;
    for (let by = -reach; by <= reach; by++) value = pick(value, across[cell + by * columns] ?? own);
    return value;
  });
}
