import type { Table } from 'dexie';
import { type AuditDraft, EMPTY_HEAD, extendChain } from '../../core/audit/chain.ts';
import { type AuditVerification, verifyChain } from '../../core/audit/verify.ts';
import { database } from '../store/database.ts';

export type { AuditDraft };

const HEAD_ID = 'head';

/**
 * Makes a change and logs it, both or neither. `change` may wait only for the database. `entries` is read after it
 * has run, so it may add to them.
 */
export function audited<T>(tables: Table[], entries: AuditDraft[], change: () => Promise<T>): Promise<T> {
  return database.transaction('rw', [...tables, database.audit, database.auditHead], async () => {
    const result = await change();
    if (entries.length > 0) await append(entries);
    return result;
  });
}

export async function verifyAudit(): Promise<AuditVerification> {
  const [entries, head] = await database.transaction('r', database.audit, database.auditHead, () =>
    Promise.all([database.audit.toArray(), database.auditHead.get(HEAD_ID)]),
  );
  return verifyChain(entries, head ?? EMPTY_HEAD);
}

async function append(drafts: AuditDraft[]): Promise<void> {
  const head = (await database.auditHead.get(HEAD_ID)) ?? EMPTY_HEAD;
  const entries = extendChain(head, drafts, new Date().toISOString());
  const { sequence, hash } = entries.at(-1) ?? head;
  await database.audit.bulkAdd(entries);
  await database.auditHead.put({ id: HEAD_ID, sequence, hash });
}
