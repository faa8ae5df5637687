import type { AuditLog } from '../../core/audit/export.ts';
import { type AuditVerification, ChainVerifier } from '../../core/audit/verify.ts';
import type { AuditPage } from '../../core/protocol/backup.ts';
import { sleep } from '../../core/util/timeout.ts';
import { endOfLog } from './audit-log.ts';
import { database } from './database.ts';

const PAGE_SIZE = 25;
const VERIFIED_AT_A_TIME = 1000;

const reading = <Result>(work: () => Promise<Result>): Promise<Result> =>
  database.transaction('r', database.audit, database.auditHead, work);
const ends = async () => ({ head: await endOfLog('head'), checkpoint: await endOfLog('checkpoint') });

export const wholeLog = (): Promise<AuditLog> =>
  reading(async () => ({ ...(await ends()), entries: await database.audit.toArray() }));

export async function verifyAudit(): Promise<AuditVerification> {
  const { head, checkpoint, entries } = await wholeLog();
  const verifier = new ChainVerifier(head, checkpoint);
  for (const [at, entry] of entries.entries()) {
    // Pages and calls must still be judged while a long log is hashed.
    if (at % VERIFIED_AT_A_TIME === VERIFIED_AT_A_TIME - 1) await sleep();
    verifier.add(entry);
  }
  return verifier.result();
}

/** The newest first, from entry `upTo` down. */
export const pageOfLog = (upTo = Number.MAX_SAFE_INTEGER): Promise<AuditPage> =>
  reading(async () => {
    const { head, checkpoint } = await ends();
    const found = await database.audit
      .where('sequence')
      .belowOrEqual(upTo)
      .reverse()
      .limit(PAGE_SIZE + 1)
      .toArray();
    const later = await database.audit.where('sequence').above(upTo).limit(PAGE_SIZE).primaryKeys();
    const entries = found.slice(0, PAGE_SIZE);
    return { entries, older: found[PAGE_SIZE]?.sequence, newer: later.at(-1), head, checkpoint };
  });
