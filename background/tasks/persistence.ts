import browser from 'webextension-polyfill';
import type { Entry } from '../../core/provenance/entry.ts';
import { Provenance } from '../../core/provenance/provenance.ts';
import { type AuditDraft, audited } from '../audit/log.ts';
import { database } from '../store/database.ts';
import type { TaskState } from './state.ts';
import { holdUnsaved, releaseUnsaved, unsavedOf } from './unsaved.ts';

const SAVE_DELAY_MS = 1000;
const SESSION_PREFIX = 'provenance:';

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

const timers = new Map<TaskState, ReturnType<typeof setTimeout>>();

export async function loadStates(): Promise<TaskState[]> {
  const rows = await database.tasks.where('status').equals('active').toArray();
  const session = Object.entries(await browser.storage.session.get(null));
  return Promise.all(
    rows.map(async ({ taskId, task, owner, key }) => {
      const stored = await database.provenance.where('taskId').equals(taskId).toArray();
      const ephemeral = session.filter(([name]) => name.startsWith(sessionKey(taskId, '')));
      const unsaved = unsavedOf(taskId, session) as Unsaved | undefined;
      const entries = [
        ...stored.map(({ entry }) => entry),
        ...ephemeral.map(([, each]) => unpack(each as PackedEntry)),
        ...(unsaved?.entries.map(unpack) ?? []),
      ];
      const index = new Provenance(key, [...new Map(entries.map((entry) => [entry.id, entry])).values()]);
      index.restoreChanges(unsaved?.entries.map(({ id }) => id) ?? []);
      return { task: unsaved?.task ?? task, owner, key, index };
    }),
  );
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
  await Promise.all(snapshots.map(({ task }) => releaseUnsaved(task.taskId).catch(console.error)));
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
  const hold = (unsaved: Unsaved): Promise<void> => holdUnsaved(task.taskId, unsaved);
  await hold({ task, entries }).catch(() => hold({ task, entries: [] }));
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
    changes.flatMap(([id, entry]) => (entry ? [] : [[taskId, id] as [string, string]])),
  );
}

/** A private window's entries outlive a stopped worker, but never reach the disk. */
async function writeEphemeral({ task: { taskId, endedAt } }: TaskState, changes: Changes): Promise<void> {
  const { session } = browser.storage;
  if (endedAt) {
    const names = Object.keys(await session.get(null));
    return session.remove(names.filter((name) => name.startsWith(sessionKey(taskId, ''))));
  }
  for (const [id, entry] of changes) {
    if (!entry) await session.remove(sessionKey(taskId, id));
    else if (entry.isEphemeral) await session.set({ [sessionKey(taskId, id)]: pack(entry) });
  }
}

const sessionKey = (taskId: string, id: string): string => `${SESSION_PREFIX}${taskId}:${id}`;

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
