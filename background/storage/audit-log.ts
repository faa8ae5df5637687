import type { Table } from 'dexie';
import { type AuditDraft, type AuditHead, EMPTY_HEAD, extendChain } from '../../core/audit/chain.ts';
import { database } from './database.ts';
import { noteFailedWrite, noteWrite } from './health.ts';

export type { AuditDraft };

const listeners: (() => void)[] = [];

/**
 * Makes a change and logs it, both or neither. `change` may wait only for the database. `entries` is read after it
 * has run, so it may add to them.
 */
export async function audited<T>(tables: Table[], entries: AuditDraft[], change: () => Promise<T>): Promise<T> {
  const result = await database
    .transaction('rw', [...tables, database.audit, database.auditHead], async () => {
      const changed = await change();
      if (entries.length > 0) await append(entries);
      return changed;
    })
    .catch((error: unknown) => {
      throw noteFailedWrite(error);
    });
  if (entries.length > 0) {
    noteWrite();
    for (const listener of listeners) listener();
  }
  return result;
}

export const logEvent = (entry: AuditDraft): Promise<void> => audited([], [entry], async () => {});

/** Called once new entries are stored. */
export function onAudited(listener: () => void): void {
  listeners.push(listener);
}

/** `head` is the last entry written, and `checkpoint` the last one pruned. */
export async function endOfLog(id: 'head' | 'checkpoint'): Promise<AuditHead> {
  const { sequence, hash } = (await database.auditHead.get(id)) ?? EMPTY_HEAD;
  return { sequence, hash };
}

async function append(drafts: AuditDraft[]): Promise<void> {
  const head = await endOfLog('head');
  const entries = extendChain(head, drafts, new Date().toISOString());
  const { sequence, hash } = entries.at(-1) ?? head;
  await database.audit.bulkAdd(entries);
  await database.auditHead.put({ id: 'head', sequence, hash });
}
