import type { Action } from '../../core/policy/action.ts';
import { errorDenial } from '../../core/policy/decide.ts';
import { consult } from '../../core/policy/team/consult.ts';
import { policyInput } from '../../core/policy/team/input.ts';
import { isGated, type Task } from '../../core/task/task.ts';
import type { Weighed } from '../gate/judge.ts';
import { traceOf } from '../tasks/tasks.ts';
import { cedarEngine } from './cedar-engine.ts';
import { policiesOf } from './in-force.ts';
import { opaEngine } from './opa-engine.ts';

/** Lets the team's Cedar policies and OPA servers tighten a decision. It never rejects. */
export async function withEngines<Given extends Weighed>(task: Task, action: Action, weighed: Given): Promise<Given> {
  try {
    const engines = [...policiesOf(task, 'cedar').map(cedarEngine), ...policiesOf(task, 'opa').map(opaEngine)];
    if (engines.length === 0 || weighed.decision.decision === 'deny') return weighed;
    // The built-in rules do not trace what they do not gate.
    const trace = isGated(task) ? weighed.trace : traceOf(task.taskId, action);
    return { ...weighed, trace, decision: await consult(weighed.decision, engines, policyInput(task, action, trace)) };
  } catch (error) {
    return { ...weighed, decision: errorDenial(error) };
  }
}
