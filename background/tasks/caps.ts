import type { Task } from '../../core/model/task.ts';
import type { Settings } from '../../core/settings.ts';
import { registerState } from '../platform/state.ts';
import { database } from '../storage/database.ts';
import { currentSettings, settingsOf } from '../storage/workspaces.ts';
import type { TaskState } from './state.ts';
import { recordEvent, stateOf, taskById } from './tasks.ts';

const SAVE_DELAY_MS = 1000;
const MAX_REMEMBERED = 10_000;

const CAPS = {
  maxDelegationDepth: 'levels of delegation',
  maxTeamSize: 'children at work at once',
  maxCallsPerTask: 'calls for one task',
  maxCallsPerDay: 'calls in one day',
  maxRepeats: 'repeats of one call with no progress',
} satisfies Partial<Record<keyof Settings, string>>;
type Cap = keyof typeof CAPS;

/** By task and by day. They are stored a moment later, so that no call waits for the disk. */
const counts = new Map<string, number>();
const progress = new WeakMap<TaskState, { results: Set<number>; repeats: Map<number, number> }>();
let isSaveDue = false;

const today = (): string => new Date().toISOString().slice(0, 10);

async function loadCallCounts(): Promise<void> {
  counts.clear();
  for (const { id, count } of await database.callCounts.toArray()) counts.set(id, count);
}

/** The browser's own caps hold in every workspace. */
export const limitOf = (task: Task, cap: Cap): number => Math.min(settingsOf(task)[cap], currentSettings()[cap]);

/** Stops the run, and returns the reason, if `count` is over the cap. */
export function stopIfOver(task: Task, cap: Cap, count: number): string | undefined {
  const limit = limitOf(task, cap);
  if (count <= limit) return undefined;
  const { taskId } = task;
  const stoppedBecause = `This run was stopped at the cap of ${limit} ${CAPS[cap]} (${cap}).`;
  const audit = { kind: 'cap', taskId, summary: stoppedBecause, details: { cap, limit } };
  recordEvent(taskId, { kind: 'marked', marks: { stoppedBecause } }, [audit]).catch(console.error);
  return stoppedBecause;
}

/** Counts a call before it is judged. Returns the reason if the run is stopped. */
export function countCall(taskId: string, call: unknown): string | undefined {
  const state = stateOf(taskId);
  const { task } = state;
  if (task.stoppedBecause) return task.stoppedBecause;
  const { repeats } = progressOf(state);
  if (repeats.size > MAX_REMEMBERED) repeats.clear();
  if (!isSaveDue) setTimeout(() => saveCounts().catch(console.error), SAVE_DELAY_MS);
  isSaveDue = true;
  return (
    stopIfOver(task, 'maxCallsPerTask', increment(counts, taskId)) ??
    stopIfOver(task, 'maxCallsPerDay', increment(counts, today())) ??
    stopIfOver(task, 'maxRepeats', increment(repeats, state.index.hasher.of('value', JSON.stringify(call))))
  );
}

/** A result that the task has not had before is progress. */
export function noteResult(taskId: string, content: string): void {
  const state = stateOf(taskId);
  const { results, repeats } = progressOf(state);
  const hash = state.index.hasher.of('value', content);
  if (results.has(hash)) return;
  if (results.size > MAX_REMEMBERED) results.clear();
  results.add(hash);
  repeats.clear();
}

function progressOf(state: TaskState) {
  const known = progress.get(state) ?? { results: new Set<number>(), repeats: new Map<number, number>() };
  progress.set(state, known);
  return known;
}

function increment<Key>(tally: Map<Key, number>, key: Key): number {
  const count = (tally.get(key) ?? 0) + 1;
  tally.set(key, count);
  return count;
}

async function saveCounts(): Promise<void> {
  isSaveDue = false;
  for (const id of counts.keys()) if (id !== today() && !taskById(id)) counts.delete(id);
  await database.transaction('rw', database.callCounts, async () => {
    await database.callCounts.clear();
    await database.callCounts.bulkPut([...counts].map(([id, count]) => ({ id, count })));
  });
}

registerState({ name: 'counts of calls', load: loadCallCounts });
