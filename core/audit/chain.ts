import { canonicalJson } from '../text/canonical-json.ts';
import { digest } from '../text/digest.ts';

export interface AuditDraft {
  /** Such as `verdict`, `taint`, `taint_lifted`, `task`, `decision`, `approval`, `denial` or `settings`. */
  kind: string;
  taskId?: string;
  /** The record or request that it is about. */
  subjectId?: string;
  /** One sentence, written by Sightline. */
  summary: string;
  /** Never a page's text or a typed value. */
  details?: Record<string, string | number | boolean | null | string[] | undefined>;
}

export interface AuditEntry extends AuditDraft {
  /** Counts up from 1. */
  sequence: number;
  /** ISO 8601. */
  at: string;
  previousHash: string;
  hash: string;
}

/** The end of the chain. It is kept apart from the entries, so that a removed tail shows. */
export type AuditHead = Pick<AuditEntry, 'sequence' | 'hash'>;

export const EMPTY_HEAD: AuditHead = { sequence: 0, hash: '' };

export function hashOfEntry(entry: Omit<AuditEntry, 'hash'>): string {
  return digest(canonicalJson({ ...entry, hash: undefined }));
}

export function extendChain(head: AuditHead, drafts: readonly AuditDraft[], at: string): AuditEntry[] {
  let last = head;
  return drafts.map((draft) => {
    const body = { ...draft, sequence: last.sequence + 1, at, previousHash: last.hash };
    const entry: AuditEntry = { ...body, hash: hashOfEntry(body) };
    last = entry;
    return entry;
  });
}
