import { withCommas } from '../text/thousands.ts';
import { type AuditEntry, type AuditHead, EMPTY_HEAD, hashOfEntry } from './chain.ts';

export type AuditProblem = 'edited' | 'removed' | 'reordered';
export type AuditVerification =
  | { isIntact: true; entries: number }
  /** `sequence` is the first place in the log that is not as it was written. */
  | { isIntact: false; problem: AuditProblem; sequence: number };

const broken = (problem: AuditProblem, sequence: number): AuditVerification => ({ isIntact: false, problem, sequence });

/** Takes a log one entry at a time, in the order in which it is stored. `checkpoint` is the last pruned entry. */
export class ChainVerifier {
  #last: AuditHead;
  #failure: AuditVerification | undefined;
  /** Pruning is itself logged, so that moving the checkpoint cannot hide a removed beginning. */
  #isCheckpointLogged: boolean;

  constructor(
    private readonly head: AuditHead,
    private readonly checkpoint: AuditHead = EMPTY_HEAD,
  ) {
    this.#last = checkpoint;
    this.#isCheckpointLogged = checkpoint.sequence === 0;
  }

  add(entry: AuditEntry): void {
    const last = this.#last;
    if (this.#failure) {
      if (entry.previousHash === last.hash) this.#failure = broken('reordered', last.sequence + 1);
      return;
    }
    this.#failure = this.#faultOf(entry);
    if (this.#failure) return;
    this.#last = entry;
    if (entry.kind === 'retention' && entry.details?.checkpoint === this.checkpoint.hash)
      this.#isCheckpointLogged = true;
  }

  /** For a place that holds something other than an entry. */
  addUnreadable(): void {
    this.#failure ??= broken('edited', this.#last.sequence + 1);
  }

  result(): AuditVerification {
    const last = this.#last;
    if (this.#failure) return this.#failure;
    if (last.sequence < this.head.sequence) return broken('removed', last.sequence + 1);
    if (last.hash !== this.head.hash) return broken('edited', last.sequence);
    if (!this.#isCheckpointLogged) return broken('removed', this.checkpoint.sequence);
    return { isIntact: true, entries: last.sequence - this.checkpoint.sequence };
  }

  #faultOf(entry: AuditEntry): AuditVerification | undefined {
    const last = this.#last;
    const sequence = last.sequence + 1;
    const isWhole = hashes(entry, entry.hash);
    if (entry.previousHash !== last.hash) {
      if (entry.sequence > sequence) return broken('removed', sequence);
      // A whole entry that does not fit means that the one before was rewritten, hash and all.
      if (isWhole && entry.sequence === sequence) return broken('edited', Math.max(1, last.sequence));
      const wasRenumbered = hashes({ ...entry, sequence: sequence + 1 }, entry.hash);
      return broken(wasRenumbered ? 'removed' : 'edited', sequence);
    }
    const fits = isWhole && entry.sequence === sequence && sequence <= this.head.sequence;
    return fits ? undefined : broken('edited', sequence);
  }
}

/** What cannot be hashed, such as half a surrogate pair, was never written by Sightline. */
function hashes(entry: AuditEntry, hash: string): boolean {
  try {
    return hashOfEntry(entry) === hash;
  } catch {
    return false;
  }
}

export function verifyChain(entries: Iterable<AuditEntry>, head: AuditHead, checkpoint?: AuditHead): AuditVerification {
  const verifier = new ChainVerifier(head, checkpoint);
  for (const entry of entries) verifier.add(entry);
  return verifier.result();
}

const PROBLEMS = { edited: 'was changed', removed: 'is missing', reordered: 'is out of order' };

export function describeVerification(found: AuditVerification): string {
  if (!found.isIntact) return `The log is broken: entry ${found.sequence} ${PROBLEMS[found.problem]}.`;
  return `The log is intact: ${withCommas(found.entries)} ${found.entries === 1 ? 'entry' : 'entries'}.`;
}
