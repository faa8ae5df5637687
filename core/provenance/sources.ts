import type { Entry } from './entry.ts';
import { countIndependent } from './independence.ts';

const ENOUGH_SOURCES = 3;
const LISTED_RECORDS = 5;

/** One for each site and record. Two copies of one page, or of the passage around the value, are one. */
export function independentSources(entries: Iterable<Entry>, hash: number, ownSites: readonly string[]): number {
  function* witnesses(): Generator<Entry> {
    for (const entry of entries)
      if (entry.verdict === 'trusted' && !ownSites.includes(entry.site) && entry.values.get(hash)) yield entry;
  }
  const isCopy = (a: Entry, b: Entry): boolean =>
    a.contentHash === b.contentHash || a.values.get(hash) === b.values.get(hash);
  return countIndependent(witnesses(), isCopy, ENOUGH_SOURCES);
}

export function someRecordIds(entries: Iterable<Entry>): string[] {
  const ids = new Set<string>();
  for (const { recordId } of entries) if (recordId && ids.add(recordId).size === LISTED_RECORDS) break;
  return [...ids];
}

/** The entries that make something private, or none if it is free to travel to `ownSites`. */
export function privateHolders(entries: Iterable<Entry>, ownSites: readonly string[]): Entry[] {
  const holders: Entry[] = [];
  for (const entry of entries) {
    if (entry.privacy === 'public') return [];
    // A site learns nothing from its own text. That something was typed there does not mean that it was sent.
    if (ownSites.includes(entry.site)) {
      if (entry.recordId) return [];
    } else holders.push(entry);
  }
  const [first] = holders;
  const isOnlyDoubtful = holders.every((entry) => entry.privacy === 'doubtful');
  const isShared = holders.some((entry) => entry.site !== first?.site && entry.recordId !== first?.recordId);
  return isOnlyDoubtful && isShared ? [] : holders;
}
