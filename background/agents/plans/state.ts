import type { PlanDenial } from '../../../core/model/lineage.ts';
import { isTainted } from '../../../core/model/task.ts';
import type { Vault } from '../../../core/plan/vault.ts';
import type { TaskState } from '../../tasks/state.ts';
import { stateOf } from '../../tasks/tasks.ts';
import type { Session } from './session.ts';

/** Only in memory. After a restart keys are gone and literals are not trusted, which errs on the safe side. */
interface Plans {
  vault?: Vault;
  running?: Session | undefined;
  denial?: PlanDenial;
  /** Set while all that the task has read went into plans, and none of it to the agent. */
  isAgentUnexposed?: boolean;
}

const byTask = new WeakMap<TaskState, Plans>();

export function plansOf(taskId: string): Plans {
  const state = stateOf(taskId);
  const plans = byTask.get(state) ?? {};
  byTask.set(state, plans);
  return plans;
}

/** Call when a plan arrives, before it reads anything. */
export function hasAgentSeenNothing(taskId: string): boolean {
  const [{ task }, plans] = [stateOf(taskId), plansOf(taskId)];
  plans.isAgentUnexposed ??= !task.hasReadUntrusted && !isTainted(task);
  return plans.isAgentUnexposed;
}

/** Call whenever content is handed to the agent itself. */
export function noteShownToAgent(taskId: string): void {
  const plans = plansOf(taskId);
  if (plans.isAgentUnexposed) plans.isAgentUnexposed = false;
}
