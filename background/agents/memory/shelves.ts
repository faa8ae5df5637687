import type { MemoryEntry } from '../../../core/memory/entry.ts';
import { database } from '../../storage/database.ts';
import { checked } from './store.ts';

interface Range {
  limit: number;
  /** The place of the last entry of the page before. */
  before?: string | undefined;
  /** It is given rows that have not been checked yet. */
  isWanted(entry: Partial<MemoryEntry>): boolean | undefined;
}

export const placeOnShelf = ({ createdAt, id }: MemoryEntry): string => `${createdAt} ${id}`;

/** The newest first. */
export async function entriesOnShelf(shelf: string, { limit, before = '~', isWanted }: Range): Promise<MemoryEntry[]> {
  const rows = database.memories.where('shelves').between(`${shelf} `, `${shelf} ${before}`).reverse();
  return checked(
    await rows
      .filter((row) => !!isWanted(row))
      .limit(limit)
      .toArray(),
  );
}
