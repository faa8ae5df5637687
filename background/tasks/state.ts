import type { Task } from '../../core/model/task.ts';
import type { HashKey } from '../../core/provenance/hash.ts';
import { Provenance } from '../../core/provenance/provenance.ts';
import { maskSecrets } from '../../core/secrets.ts';
import { newTask, withConsequences } from '../../core/task/events.ts';
import { WORKSPACE_ID } from '../storage/workspaces.ts';

/** An active task, with all that it has read. */
export interface TaskState {
  task: Task;
  readonly owner: 'browser' | 'gateway';
  readonly key: HashKey;
  readonly index: Provenance;
  /** Why the stored state is missing. Such a task counts as tainted, is never stored, and cannot be traced. */
  failure?: string | undefined;
}

export function newState(
  owner: TaskState['owner'],
  start?: Pick<Task, 'instruction' | 'allowedHosts'>,
  workspaceId = WORKSPACE_ID,
): TaskState {
  const [first = 0, second = 0] = crypto.getRandomValues(new Uint32Array(2));
  const key: HashKey = [first, second];
  const index = new Provenance(key);
  if (start) index.name(start.instruction);
  const task = newTask({
    taskId: crypto.randomUUID(),
    workspaceId,
    mode: start ? 'started' : 'ambient',
    instruction: maskSecrets(start?.instruction ?? ''),
    allowedHosts: start?.allowedHosts ?? [],
    startedAt: new Date().toISOString(),
  });
  return { task, owner, key, index };
}

export function failedState(failure: string): TaskState {
  const state = newState('browser');
  return { ...state, failure, task: withConsequences({ ...state.task, unlistedTaints: 1 }) };
}
