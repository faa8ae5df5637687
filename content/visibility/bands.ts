import { type Box, overlaps } from './box.ts';

const BAND_PX = 256;
const MAX_BANDS = 200;

interface Entry<Item> {
  item: Item;
  box: Box;
}

/** Boxes sorted into horizontal bands. */
export class Bands<Item> {
  readonly #bands = new Map<number, Entry<Item>[]>();
  readonly #tall: Entry<Item>[] = [];

  add(item: Item, box: Box): void {
    if (box.right <= box.left) return;
    const [first, last] = [Math.floor(box.top / BAND_PX), Math.floor(box.bottom / BAND_PX)];
    const entry = { item, box };
    if (last - first > MAX_BANDS) {
      this.#tall.push(entry);
      return;
    }
    for (let band = first; band <= last; band++) {
      const entries = this.#bands.get(band);
      if (entries) entries.push(entry);
      else this.#bands.set(band, [entry]);
    }
  }

  overlapping(box: Box): Set<Item> {
    const found = new Set<Item>();
    const first = Math.floor(box.top / BAND_PX);
    const last = Math.min(Math.floor(box.bottom / BAND_PX), first + MAX_BANDS);
    for (let band = first - 1; band <= last; band++) {
      const entries = band < first ? this.#tall : this.#bands.get(band);
      for (const entry of entries ?? []) if (overlaps(entry.box, box)) found.add(entry.item);
    }
    return found;
  }
}
