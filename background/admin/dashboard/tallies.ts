import type { AuditEntry } from '../../../core/audit/chain.ts';
import { type Count, countsOf, isOverride } from '../../../core/dashboard/counting.ts';
import { createMutex } from '../../../core/util/mutex.ts';
import { database } from '../../storage/database.ts';
import { WORKSPACE_ID } from '../../storage/workspaces.ts';

const BATCH = 2000;
const MARK_ID = 'counted';

const inTurn = createMutex();

/** Adds the log's new entries to the running counts, so that no screen has to read the whole log. */
export function catchUpTallies(): Promise<void> {
  return inTurn(async () => {
    while (await countBatch());
  });
}

async function countBatch(): Promise<boolean> {
  const counted = await lastCounted();
  const entries = await database.audit.where('sequence').above(counted).limit(BATCH).toArray();
  const last = entries.at(-1);
  if (!last) return false;
  const added = new Map<string, Count>();
  for (const entry of entries) {
    for (const each of countsOf(entry, isOverride(entry) ? await workspaceOf(entry) : '')) {
      const key = `${each.group} ${each.name}`;
      added.set(key, { ...each, count: each.count + (added.get(key)?.count ?? 0) });
    }
  }
  const oldest = await database.audit.orderBy('sequence').first();
  await database.transaction('rw', database.tallies, database.tallyMark, async () => {
    // The data was erased or replaced meanwhile.
    if (((await database.tallyMark.get(MARK_ID))?.sequence ?? 0) !== counted) return;
    const counts = [...added.values()];
    const stored = await database.tallies.bulkGet(counts.map(({ group, name }) => [group, name]));
    await database.tallies.bulkPut(
      counts.map((each, at) => ({ ...each, count: each.count + (stored[at]?.count ?? 0) })),
    );
    await database.tallyMark.put({ id: MARK_ID, sequence: last.sequence, hash: last.hash });
    // A site's name is not kept longer than the log keeps it.
    if (oldest) await database.tallies.where('lastAt').below(oldest.at).delete();
  });
  return entries.length === BATCH;
}

/** Starts afresh if the log is no longer the one that was counted. */
async function lastCounted(): Promise<number> {
  const mark = await database.tallyMark.get(MARK_ID);
  if (!mark) return 0;
  const from = await database.audit.where('sequence').aboveOrEqual(mark.sequence).first();
  const known = from ?? (await database.auditHead.toCollection().first());
  if (known && (known.sequence > mark.sequence || known.hash === mark.hash)) return mark.sequence;
  await database.transaction('rw', database.tallies, database.tallyMark, () =>
    Promise.all([database.tallies.clear(), database.tallyMark.clear()]),
  );
  return 0;
}

async function workspaceOf({ kind, taskId, subjectId = '', details }: AuditEntry): Promise<string> {
  if (typeof details?.workspaceId === 'string') return details.workspaceId;
  if (kind === 'settings') return subjectId || WORKSPACE_ID;
  const owner = taskId ? (await database.tasks.get(taskId))?.task : await database.records.get(subjectId);
  return owner?.workspaceId ?? WORKSPACE_ID;
}
