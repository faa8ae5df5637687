import { demoted, type MemoryEntry } from '../../../core/memory/entry.ts';
import { withdraw } from '../../decisions/approvals/queue.ts';
import { database } from '../../storage/database.ts';
import { noteFallen } from '../../tasks/reading.ts';
import { auditOf, checked, saveEntries } from './store.ts';

export async function withdrawRequests({ proposals }: MemoryEntry): Promise<void> {
  for (const { requestId } of proposals) if (requestId) await withdraw(requestId);
}

/** Demotes, in one step, all that rests on these records, addresses or entries, however indirectly. */
export async function demoteAllOn(fallen: string[], workspaceId: string): Promise<void> {
  const reached = new Map<string, MemoryEntry>();
  for (let keys = fallen; keys.length > 0; ) {
    const rows = await database.memories.where('restsOn').anyOf(keys).distinct().toArray();
    const next = await checked(rows.filter((row) => row.workspaceId === workspaceId && !reached.has(row.id)));
    for (const entry of next) reached.set(entry.id, entry);
    keys = next.map(({ id }) => id);
  }
  const entries = [...reached.values()].filter(({ isTainted }) => !isTainted);
  if (entries.length === 0) return;
  noteFallen(entries.map(({ id }) => id));
  const summary = 'A memory was demoted, since what it rests on can no longer be trusted.';
  await saveEntries(
    entries.map((entry) => demoted(entry, fallen)),
    entries.map((entry) =>
      auditOf(entry, 'memory_demotion', summary, { trustLane: entry.trustLane, targets: entry.targets }),
    ),
  );
  for (const entry of entries) await withdrawRequests(entry);
}
