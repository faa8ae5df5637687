import { Dexie, type Table } from 'dexie';
import type { MemoryEntry } from '../../../core/memory/entry.ts';
import { VERDICTS, type Verdict } from '../../../core/model/record.ts';
import { isPending } from '../../../core/model/request.ts';
import { isGated } from '../../../core/model/task.ts';
import type { Settings } from '../../../core/settings.ts';
import { forgetIndexes, inTurn } from '../../agents/memory/store.ts';
import { allRequests, pruneRequests } from '../../decisions/approvals/store.ts';
import { announce } from '../../platform/announce.ts';
import { type AuditDraft, audited, endOfLog, logEvent } from '../../storage/audit-log.ts';
import { database } from '../../storage/database.ts';
import { activeTasks, stateOf } from '../../tasks/tasks.ts';
import { catchUpTallies } from '../dashboard/tallies.ts';

const DAY_MS = 86_400_000;
export const PRUNED = ['memories', 'delegations', 'tasks', 'provenance', 'records', 'quarantine', 'tallies'] as const;

interface Bounds {
  /** ISO 8601. */
  before: string;
  rows: number;
}

/** Removes what is too old or too much, unless something open rests on it. Returns how many rows went. */
export async function prune({
  retentionDays,
  retentionRecords,
}: Pick<Settings, 'retentionDays' | 'retentionRecords'>): Promise<number> {
  const bounds = { before: new Date(Date.now() - retentionDays * DAY_MS).toISOString(), rows: retentionRecords };
  await pruneRequests(Date.now());
  // An entry is counted before it goes.
  await catchUpTallies();
  const audit: AuditDraft[] = [];
  const pruning = async (): Promise<number> => {
    const needed = neededByOpenWork();
    const removed = {
      audit: await pruneLog(bounds, needed),
      memories: await pruneMemories(bounds, needed),
      delegations: await pruneDelegations(bounds, needed),
      tasks: await pruneTasks(bounds, needed),
      provenance: await pruneProvenance(),
      records: await pruneRecords(bounds, needed),
      quarantine: await pruneQuarantine(bounds, needed),
    };
    await pruneTallies(bounds);
    if (removed.memories > 0) forgetIndexes();
    const total = Object.values(removed).reduce((sum, count) => sum + count);
    const details = { ...removed, checkpoint: (await endOfLog('checkpoint')).hash };
    if (total > 0) audit.push({ kind: 'retention', summary: 'Old history was removed.', details });
    return total;
  };
  const total = await inTurn(() =>
    audited(
      PRUNED.map((name) => database.table(name)),
      audit,
      pruning,
    ),
  );
  announce('data');
  return total;
}

/** For a full disk. It only deletes, since a browser refuses any transaction that also writes. */
export async function dropHarmlessRecords(): Promise<number> {
  const count = await database.transaction('rw', database.records, database.memories, async () => {
    const needed = neededByOpenWork();
    noteRecords(await database.memories.toArray(), needed);
    const ids = [...(await oldestFirst('trusted').primaryKeys()), ...(await oldestFirst('caution').primaryKeys())];
    return remove(
      database.records,
      ids.filter((id) => !needed.has(id)),
    );
  });
  const entry = {
    kind: 'retention',
    summary: 'The operator removed the records of harmless pages.',
    details: { records: count },
  };
  await logEvent(entry);
  announce('data');
  return count;
}

/** The ids of tasks, requests and records. Memory is read, since a private window's requests are only there. */
function neededByOpenWork(): Set<string> {
  const needed = new Set<string>();
  for (const task of activeTasks()) {
    // The ambient task never ends, so it holds on to its reading only while it is tainted.
    if (!isGated(task)) continue;
    for (const id of [task.taskId, task.parentId, ...stateOf(task.taskId).index.recordIds()]) if (id) needed.add(id);
    noteRecords(task, needed);
  }
  const waiting = allRequests().filter(isPending);
  for (const { id, taskId } of waiting) needed.add(id).add(taskId);
  noteRecords(waiting, needed);
  return needed;
}

/** Evidence names its records in many places, always as `recordId`. */
function noteRecords(value: unknown, needed: Set<string>): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  if ('recordId' in value && typeof value.recordId === 'string') needed.add(value.recordId);
  for (const each of Object.values(value)) noteRecords(each, needed);
}

function expired<Row>(rows: Row[], timeOf: (row: Row) => string, { before, rows: most }: Bounds): Row[] {
  const sorted = rows.toSorted((a, b) => (timeOf(a) < timeOf(b) ? -1 : 1));
  return sorted.filter((row, at) => timeOf(row) < before || at < sorted.length - most);
}

async function remove<Key>(table: Pick<Table<unknown, Key>, 'bulkDelete'>, keys: Key[]): Promise<number> {
  await table.bulkDelete(keys);
  return keys.length;
}

/** Only a beginning can go, so that the rest is still one chain. */
async function pruneLog({ before, rows }: Bounds, needed: Set<string>): Promise<number> {
  const lastExcess = (await endOfLog('head')).sequence - rows;
  const ambient = activeTasks().find(({ mode }) => mode === 'ambient')?.taskId;
  const firstKept = await database.audit
    .filter(({ sequence, at, taskId = '', subjectId = '' }) => {
      const isNeeded = taskId === ambient ? needed.has(subjectId) : needed.has(taskId);
      return isNeeded || (at >= before && sequence > lastExcess);
    })
    .first();
  const gone = () => database.audit.where('sequence').below(firstKept?.sequence ?? Number.MAX_SAFE_INTEGER);
  const last = await gone().last();
  if (!last) return 0;
  await database.auditHead.put({ id: 'checkpoint', sequence: last.sequence, hash: last.hash });
  return gone().delete();
}

const isPassing = ({ trustLane, targets, proposals }: MemoryEntry): boolean =>
  trustLane === 'observed' && targets?.length === 0 && !proposals?.some(({ state }) => state === 'waiting');

async function pruneMemories(bounds: Bounds, needed: Set<string>): Promise<number> {
  const all = new Map((await database.memories.toArray()).map((row) => [row.id, row]));
  const old = expired([...all.values()].filter(isPassing), ({ createdAt }) => createdAt, bounds);
  const gone = new Set(old.flatMap(({ id, taskId }) => (needed.has(taskId) ? [] : [id])));
  const kept = [...all.values()].filter(({ id }) => !gone.has(id));
  // The list grows as it is walked, so that a parent's own parents stay too.
  for (const memory of kept) {
    noteRecords(memory, needed);
    for (const id of memory.derivedFrom ?? []) {
      const parent = all.get(id);
      if (parent && gone.delete(id)) kept.push(parent);
    }
  }
  return remove(database.memories, [...gone]);
}

async function pruneDelegations(bounds: Bounds, needed: Set<string>): Promise<number> {
  const all = await database.delegations.toArray();
  const open = new Set(activeTasks().map(({ taskId }) => taskId));
  const isOpen = ({ taskId, parentId, result }: (typeof all)[number]): boolean =>
    open.has(taskId) || open.has(parentId) || needed.has(result?.requestId ?? '');
  for (const delegation of all.filter(isOpen)) {
    needed.add(delegation.taskId).add(delegation.parentId);
    noteRecords(delegation, needed);
  }
  const old = expired(all, ({ createdAt }) => createdAt, bounds).filter((each) => !isOpen(each));
  return remove(
    database.delegations,
    old.map(({ taskId }) => taskId),
  );
}

async function pruneTasks(bounds: Bounds, needed: Set<string>): Promise<number> {
  const ended = await database.tasks.where('status').equals('ended').toArray();
  const old = expired(ended, ({ task }) => task.endedAt ?? task.startedAt, bounds);
  return remove(
    database.tasks,
    old.flatMap(({ taskId }) => (needed.has(taskId) ? [] : [taskId])),
  );
}

/** An open task bounds its own index. This catches the rows of one that is gone. */
async function pruneProvenance(): Promise<number> {
  const open = await database.tasks.where('status').equals('active').primaryKeys();
  return database.provenance.where('taskId').noneOf(open).delete();
}

/** For each verdict apart, so that ordinary browsing never pushes out the evidence of a trap. */
async function pruneRecords({ before, rows }: Bounds, needed: Set<string>): Promise<number> {
  let count = 0;
  for (const verdict of VERDICTS) {
    const excess = Math.max(await oldestFirst(verdict, before).count(), (await oldestFirst(verdict).count()) - rows);
    const ids = await oldestFirst(verdict).limit(excess).primaryKeys();
    count += await remove(
      database.records,
      ids.filter((id) => !needed.has(id)),
    );
  }
  return count;
}

async function pruneQuarantine({ before, rows }: Bounds, needed: Set<string>): Promise<number> {
  const ids = await database.quarantine.orderBy('capturedAt').primaryKeys();
  const excess = Math.max(await database.quarantine.where('capturedAt').below(before).count(), ids.length - rows);
  return remove(
    database.quarantine,
    ids.slice(0, excess).filter((id) => !needed.has(id)),
  );
}

async function pruneTallies({ before }: Bounds): Promise<void> {
  await database.tallies.where('lastAt').below(before).delete();
  await database.tallies
    .where('[group+name]')
    .between(['day', ''], ['day', before.slice(0, 10)])
    .delete();
}

function oldestFirst(verdict: Verdict, before: unknown = Dexie.maxKey) {
  return database.records.where('[integrityVerdict+capturedAt]').between([verdict, Dexie.minKey], [verdict, before]);
}
