import { type Box, heightOf, overlaps, widthOf } from '../../content/visibility/box.ts';
import type { Paint } from './scene.ts';

const CELLS = 16;
const MAX_PER_CELL = 2000;

/** Finds the paints that touch a box, without looking at all of a page's. */
export class PaintIndex {
  readonly #page: Box;
  readonly #cells = Array.from({ length: CELLS * CELLS }, (): Paint[] => []);

  constructor(page: Box, paints: Paint[]) {
    this.#page = page;
    for (const paint of paints) {
      for (const cell of this.#cellsOf(paint.box)) if (cell.length <= MAX_PER_CELL) cell.push(paint);
    }
  }

  /** The topmost first. Unset where there are too many to tell. */
  touching(box: Box): Paint[] | undefined {
    const found = new Set<Paint>();
    for (const cell of this.#cellsOf(box)) {
      if (cell.length > MAX_PER_CELL) return undefined;
      for (const paint of cell) if (overlaps(paint.box, box)) found.add(paint);
    }
    return [...found].sort((a, b) => b.order - a.order);
  }

  #cellsOf({ left, top, right, bottom }: Box): Paint[][] {
    const step = (at: number, whole: number): number =>
      Math.min(CELLS - 1, Math.max(0, Math.floor((at / whole) * CELLS)));
    const [width, height] = [widthOf(this.#page), heightOf(this.#page)];
    const cells: Paint[][] = [];
    for (let row = step(top, height); row <= step(bottom, height); row++) {
      cells.push(...this.#cells.slice(row * CELLS + step(left, width), row * CELLS + step(right, width) + 1));
    }
    return cells;
  }
}
