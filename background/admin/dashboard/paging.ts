import type { Page } from '../../../core/dashboard/views.ts';

export const PAGE_SIZE = 25;
const SEARCH_BATCH = 200;
const SEARCH_BUDGET_MS = 200;

interface Listing<Row, Item> {
  before: string | undefined;
  /** From each of several index ranges, at least the `limit` newest rows that lie before a place. */
  read(before: string | undefined, limit: number): Promise<Row[]>[];
  /** Unique, and greater for a newer row. */
  placeOf(row: Row): string;
  /** Undefined leaves the row out. */
  itemOf(row: Row): Item | undefined;
}

/** Merges the ranges, newest first. A long search stops early, so that it never holds up the gate. */
export async function pageOf<Row, Item>({ before, read, placeOf, itemOf }: Listing<Row, Item>): Promise<Page<Item>> {
  const deadline = performance.now() + SEARCH_BUDGET_MS;
  const items: Item[] = [];
  let next = before;
  for (let limit = PAGE_SIZE + 1; ; limit = SEARCH_BATCH) {
    const from = next;
    const rows = (await Promise.all(read(from, limit)))
      .flat()
      .map((row) => ({ row, place: placeOf(row) }))
      .filter(({ place }) => from === undefined || place < from)
      .sort((a, b) => (a.place < b.place ? 1 : -1))
      .slice(0, limit);
    for (const { row, place } of rows) {
      const item = itemOf(row);
      if (item !== undefined && items.length === PAGE_SIZE) return { items, next };
      if (item !== undefined) items.push(item);
      next = place;
    }
    if (rows.length < limit) return { items };
    if (performance.now() > deadline) return { items, next };
  }
}

/** The time in a place that is written as "time id". */
export const timeIn = (place = '~'): string => place.split(' ')[0] ?? '';
