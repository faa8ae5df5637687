import type { Entry } from '../../core/provenance/entry.ts';
import { NAMED_ID, Provenance } from '../../core/provenance/provenance.ts';
import { withConsequences } from '../../core/task/events.ts';
import { SessionMap } from '../platform/session.ts';
import { type AuditDraft, audited } from '../storage/audit-log.ts';
import { database, type TaskRow } from '../storage/database.ts';
import type { TaskState } from './state.ts';

const SAVE_DELAY_MS = 1000;

/** Session storage takes only JSON. */
interface PackedEntry extends Omit<Entry, 'values' | 'runs' | 'suspects'> {
  values: [number, number][];
  runs: number[];
  suspects: [digest: string, hashes: number[], hosts: string[]][];
}

interface Unsaved {
  task: TaskState['task'];
  entries: PackedEntry[];
}

/** By task and entry: what was typed, and what a private window showed. */
const ephemeral = new SessionMap<string, { taskId: string; entry: PackedEntry }>('provenance');
/** By task: what could not be stored while the disk was full. */
const unsaved = new SessionMap<string, Unsaved>('unsaved-tasks');
export const KEPT_IN_SESSION = [ephemeral.part, unsaved.part];

const timers = new Map<TaskState, ReturnType<typeof setTimeout>>();

export async function loadStates(): Promise<TaskState[]> {
  return Promise.all((await database.tasks.where('status').equals('active').toArray()).map(loadOne));
}

async function loadOne({ taskId, task, owner, key }: TaskRow): Promise<TaskState> {
  const stored = (await database.provenance.where('taskId').equals(taskId).toArray()).map(({ entry }) => entry);
  const waiting = unsaved.get(taskId);
  const packed = [
    ...ephemeral.values().flatMap((each) => (each.taskId === taskId ? [each.entry] : [])),
    ...(waiting?.entries ?? []),
  ];
  // Format 1 may hold hashes of what was typed, and of an instruction's secrets. They leave the disk now.
  const exposed = stored.filter(({ id, recordId, runs }) => (id === NAMED_ID ? runs.size > 0 : recordId === ''));
  const kept = stored.flatMap((entry) =>
    !exposed.includes(entry) ? [entry] : entry.id === NAMED_ID ? [] : [{ ...entry, isEphemeral: true }],
  );
  const index = new Provenance(key, [
    ...new Map([...kept, ...packed.map(unpack)].map((entry) => [entry.id, entry])).values(),
  ]);
  if (exposed.some(({ id }) => id === NAMED_ID)) index.name(task.instruction);
  index.restoreChanges([...exposed, ...(waiting?.entries ?? [])].map(({ id }) => id));
  const state = { task: withConsequences(waiting?.task ?? task), owner, key, index };
  if (exposed.length > 0) await save([state]).catch(console.error);
  return state;
}

/** Stores the tasks as they are now, with what changed in their indexes and the audit entries, in one transaction. */
export async function save(states: TaskState[], audit: AuditDraft[] = []): Promise<void> {
  const snapshots = states.flatMap((state) => {
    clearTimeout(timers.get(state));
    timers.delete(state);
    return state.failure ? [] : [{ ...state, changes: state.index.takeChanges() }];
  });
  try {
    await audited([database.tasks, database.provenance], audit, async () => {
      for (const snapshot of snapshots) await write(snapshot, snapshot.changes);
    });
  } catch (error) {
    for (const { index, changes } of snapshots) index.restoreChanges(changes.map(([id]) => id));
    await Promise.all(snapshots.map(({ task, changes }) => keepUnsaved(task, changes).catch(console.error)));
    throw error;
  }
  await Promise.all(snapshots.map(({ task }) => unsaved.delete(task.taskId).catch(console.error)));
  await Promise.all(snapshots.map((snapshot) => writeEphemeral(snapshot, snapshot.changes).catch(console.error)));
}

/** For the index alone, which changes with every report. */
export function saveSoon(state: TaskState): void {
  if (timers.has(state)) return;
  timers.set(
    state,
    setTimeout(() => save([state]).catch(console.error), SAVE_DELAY_MS),
  );
}

type Changes = ReturnType<Provenance['takeChanges']>;

/** The end of a task holds only once it is stored. If its reading does not fit, its taint still does. */
async function keepUnsaved(task: TaskState['task'], changes: Changes): Promise<void> {
  if (task.endedAt) return;
  const entries = changes.flatMap(([, entry]) => (entry ? [pack(entry)] : []));
  await unsaved.set(task.taskId, { task, entries }).catch(() => unsaved.set(task.taskId, { task, entries: [] }));
}

async function write({ task, owner, key }: TaskState, changes: Changes): Promise<void> {
  const { taskId } = task;
  await database.tasks.put({ taskId, status: task.endedAt ? 'ended' : 'active', owner, key, task });
  if (task.endedAt) {
    await database.provenance.where('taskId').equals(taskId).delete();
    return;
  }
  const kept = changes.flatMap(([id, entry]) => (entry && !entry.isEphemeral ? [{ taskId, id, entry }] : []));
  await database.provenance.bulkPut(kept);
  await database.provenance.bulkDelete(
    changes.flatMap(([id, entry]) => (entry && !entry.isEphemeral ? [] : [[taskId, id] as [string, string]])),
  );
}

async function writeEphemeral({ task: { taskId, endedAt } }: TaskState, changes: Changes): Promise<void> {
  if (endedAt) return ephemeral.deleteWhere((each) => each.taskId === taskId);
  for (const [id, entry] of changes)
    await ephemeral.set(`${taskId}:${id}`, entry?.isEphemeral ? { taskId, entry: pack(entry) } : undefined);
}

/** Session storage is small and shared, so only the first runs of a page go there. */
const PACKED_RUNS = 2000;

function pack(entry: Entry): PackedEntry {
  return {
    ...entry,
    values: [...entry.values],
    runs: [...entry.runs].slice(0, PACKED_RUNS),
    suspects: [...entry.suspects].map(([digest, { hashes, hosts }]) => [digest, [...hashes], [...hosts]]),
  };
}

function unpack(packed: PackedEntry): Entry {
  const suspects = packed.suspects.map(
    ([digest, hashes, hosts]) => [digest, { hashes: new Set(hashes), hosts: new Set(hosts) }] as const,
  );
  return { ...packed, values: new Map(packed.values), runs: new Set(packed.runs), suspects: new Map(suspects) };
}
