import { hostOf } from '../hosts.ts';
import { VERDICTS, type Verdict } from '../model/record.ts';
import { isSetAside, type MemoryEntry } from './entry.ts';

export interface Integrity {
  worstVerdict: Verdict;
  /** How many sources have each verdict. */
  sources: Record<string, number>;
  hosts: string[];
}

export type MemoryView = MemoryEntry & { badge: string; integrity: Integrity };
export type DigestLine = Pick<MemoryView, 'id' | 'trustLane' | 'badge' | 'integrity'> & { text?: string };
export type Digest = { day: string; total: number; lines: DigestLine[] };

export interface MemoryPage {
  entries: MemoryView[];
  /** Gives the next page, as `before`. */
  next?: string;
}

export function badgeOf(entry: MemoryEntry): string {
  if (isSetAside(entry)) return entry.status;
  if (entry.isTainted) return 'observed, tainted';
  return entry.status === 'needs_review' ? 'observed, contradicted' : entry.trustLane;
}

export function integrityOf({ worstVerdict, sources }: MemoryEntry): Integrity {
  const counts = VERDICTS.map((verdict) => [verdict, sources.filter((source) => source.verdict === verdict).length]);
  const hosts = new Set(sources.map(({ locator }) => hostOf(locator)).filter(Boolean));
  return { worstVerdict, sources: Object.fromEntries(counts), hosts: [...hosts] };
}

export const viewOf = (entry: MemoryEntry): MemoryView => ({
  ...entry,
  badge: badgeOf(entry),
  integrity: integrityOf(entry),
});

/** As an agent may have it: a source's address can itself be a trap. */
export function recalledOf(entry: MemoryEntry): Record<string, unknown> {
  const { id, text, trustLane, isTainted, createdAt, targets, claims, badge, integrity } = viewOf(entry);
  return { id, text, trustLane, badge, isTainted, createdAt, targets, claims, integrity };
}

export function lineOf(entry: MemoryEntry, showsText: boolean): DigestLine {
  const { id, trustLane, badge, integrity, text } = viewOf(entry);
  const line = { id, trustLane, badge };
  return showsText ? { ...line, integrity, text } : { ...line, integrity: { ...integrity, hosts: [] } };
}
