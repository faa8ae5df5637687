import { Dexie } from 'dexie';
import type { MemoryEntry } from '../../../core/memory/entry.ts';
import { MemoryIndex } from '../../../core/memory/search.ts';
import { createMutex } from '../../../core/util/mutex.ts';
import { sleep } from '../../../core/util/timeout.ts';
import { announce } from '../../platform/announce.ts';
import { registerState } from '../../platform/state.ts';
import { type AuditDraft, audited } from '../../storage/audit-log.ts';
import { database, type MemoryRow } from '../../storage/database.ts';
import { signed, verified } from './signature.ts';

const ROWS_AT_A_TIME = 1000;

const indexes = new Map<string, MemoryIndex>();

/** One use of the memory at a time, so that nothing is recalled or promoted while it is being demoted. */
export const inTurn = createMutex();

export const auditOf = (
  { id, workspaceId, taskId }: MemoryEntry,
  kind: string,
  summary: string,
  details: AuditDraft['details'] = {},
  byTask = taskId,
): AuditDraft => ({ kind, taskId: byTask, subjectId: id, summary, details: { ...details, workspaceId } });

export async function saveEntries(entries: MemoryEntry[], audit: AuditDraft[]): Promise<void> {
  const rows = await Promise.all(entries.map(signed));
  await audited([database.memories], audit, () => database.memories.bulkPut(rows));
  for (const entry of entries) indexes.get(entry.workspaceId)?.put(entry);
  announce('memory');
}

export async function deleteEntry(entry: MemoryEntry, audit: AuditDraft): Promise<void> {
  await audited([database.memories], [audit], () => database.memories.delete(entry.id));
  indexes.get(entry.workspaceId)?.remove(entry.id);
  announce('memory');
}

/** Every row passes here before it is used. One that was changed outside Sightline comes back set aside. */
export function checked(rows: readonly (MemoryRow | undefined)[]): Promise<MemoryEntry[]> {
  return Promise.all(
    rows.filter((row) => row !== undefined).map(async (row) => (await verified(row)) ?? setAside(row)),
  );
}

export async function entriesOf(ids: readonly string[], workspaceId?: string): Promise<MemoryEntry[]> {
  const entries = await checked(await database.memories.bulkGet([...new Set(ids)]));
  return entries.filter((entry) => workspaceId === undefined || entry.workspaceId === workspaceId);
}

export const writtenBetween = (workspaceId: string, from: unknown = Dexie.minKey, to: unknown = Dexie.maxKey) =>
  database.memories.where('[workspaceId+createdAt]').between([workspaceId, from], [workspaceId, to]);

/** For when rows have gone in bulk. Each index is built again when it is next needed. */
export const forgetIndexes = (): void => indexes.clear();

registerState({ name: 'index of memories', load: forgetIndexes, isOptional: true });

/** It only proposes: what it finds is read again, and checked. */
export async function indexOf(workspaceId: string): Promise<MemoryIndex> {
  const known = indexes.get(workspaceId);
  if (known) return known;
  const index = new MemoryIndex();
  for (const [at, row] of (await writtenBetween(workspaceId).toArray()).entries()) {
    // Pages and calls must still be judged while a large memory loads.
    if (at % ROWS_AT_A_TIME === ROWS_AT_A_TIME - 1) await sleep();
    if (typeof row.text === 'string' && Array.isArray(row.targets)) index.put(row);
    else await checked([row]);
  }
  indexes.set(workspaceId, index);
  return index;
}

/** No field of such a row is believed, not even its type. */
async function setAside(row: MemoryRow): Promise<MemoryEntry> {
  const asText = (value: unknown): string => (typeof value === 'string' ? value.toWellFormed() : '');
  const entry: MemoryEntry = {
    ...{ id: row.id, workspaceId: asText(row.workspaceId), taskId: asText(row.taskId), text: asText(row.text) },
    ...{ createdAt: new Date().toISOString(), trustLane: 'observed', status: 'tampered', worstVerdict: 'blocked' },
    ...{ isTainted: true, isPrivate: true, claims: [], sources: [], derivedFrom: [], restsOn: [] },
    ...{ targets: [], proposals: [] },
  };
  await saveEntries(
    [entry],
    [auditOf(entry, 'memory_tampered', 'A memory was changed outside Sightline, and set aside.')],
  );
  return entry;
}
