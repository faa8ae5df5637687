import type { Verdict } from '../model/record.ts';

/** `doubtful` counts as private, except for what two independent sites show. */
export type Privacy = 'public' | 'doubtful' | 'private';

/** What one suspicious passage holds. */
export interface Suspect {
  hashes: Set<number>;
  /** In the clear, since blocking rules are made of them. */
  hosts: Set<string>;
}

/** What one site contributed to one record. Plain data, so that it can be stored. */
export interface Entry {
  id: string;
  /** Empty for what was typed, and for what the user named. */
  recordId: string;
  site: string;
  privacy: Privacy;
  verdict: Verdict;
  contentHash: string;
  /** Each visible value, with a hash of the text around it, or 0 if it cannot corroborate. */
  values: Map<number, number>;
  runs: Set<number>;
  /** By the digest of a flagged passage. Unflagged hidden text is all under the empty string. */
  suspects: Map<string, Suspect>;
  /** Set for what must not reach the disk: a private window's pages, and what was typed. */
  isEphemeral: boolean;
}

export type EntrySource = Pick<Entry, 'recordId' | 'site'> & Partial<Pick<Entry, 'privacy' | 'isEphemeral'>>;

export const entryId = ({ recordId, site }: EntrySource): string => `${recordId} ${site}`;

export function newEntry(source: EntrySource, id: string = entryId(source)): Entry {
  const { recordId, site, privacy = 'doubtful', isEphemeral = false } = source;
  const empty = { values: new Map(), runs: new Set<number>(), suspects: new Map() };
  return { id, recordId, site, privacy, isEphemeral, verdict: 'caution', contentHash: '', ...empty };
}
