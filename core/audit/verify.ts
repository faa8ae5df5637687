import { type AuditEntry, type AuditHead, EMPTY_HEAD, hashOfEntry } from './chain.ts';

export type AuditProblem = 'edited' | 'removed' | 'reordered';
export type AuditVerification =
  | { isIntact: true; entries: number }
  /** `sequence` is the first place in the log that is not as it was written. */
  | { isIntact: false; problem: AuditProblem; sequence: number };

/** `entries` is the whole log, in the order in which it is stored. */
export function verifyChain(entries: readonly AuditEntry[], head: AuditHead): AuditVerification {
  const broken = (problem: AuditProblem, sequence: number): AuditVerification => ({
    isIntact: false,
    problem,
    sequence,
  });
  let last = EMPTY_HEAD;
  for (const entry of entries) {
    const sequence = last.sequence + 1;
    const isWhole = hashOfEntry(entry) === entry.hash;
    if (entry.previousHash !== last.hash) {
      if (entries.some((other) => other.previousHash === last.hash)) return broken('reordered', sequence);
      if (entry.sequence > sequence) return broken('removed', sequence);
      // A whole entry that does not fit means that the one before was rewritten, hash and all.
      if (isWhole) return broken('edited', Math.max(1, last.sequence));
      const wasRenumbered = hashOfEntry({ ...entry, sequence: sequence + 1 }) === entry.hash;
      return broken(wasRenumbered ? 'removed' : 'edited', sequence);
    }
    if (!isWhole || entry.sequence !== sequence || sequence > head.sequence) return broken('edited', sequence);
    last = entry;
  }
  if (last.sequence < head.sequence) return broken('removed', last.sequence + 1);
  return last.hash === head.hash ? { isIntact: true, entries: last.sequence } : broken('edited', last.sequence);
}
