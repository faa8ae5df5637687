import type { Action } from '../../core/model/action.ts';
import type { Decision } from '../../core/model/decision.ts';
import type { Task } from '../../core/model/task.ts';
import type { Trace } from '../../core/model/trace.ts';
import { decide, errorDenial } from '../../core/policy/decide.ts';
import type { Context } from '../../core/policy/facts.ts';
import { consult } from '../../core/policy/team/consult.ts';
import { policyInput } from '../../core/policy/team/input.ts';
import { tighten } from '../../core/policy/team/tighten.ts';
import { stateFailure } from '../platform/state.ts';
import { settingsOf } from '../storage/workspaces.ts';
import { stateOf, traceOf } from '../tasks/tasks.ts';
import { cedarEngine } from './engines/cedar-engine.ts';
import { isWatched, policiesOf } from './engines/in-force.ts';
import { opaEngine } from './engines/opa-engine.ts';

export const NO_TRACE: Trace = { destinations: [], carried: [] };

export type Tracer = (task: Task, action: Action) => Trace;

/** Something to decide. A click, a tool call, a promotion, a delegation, a changed tool and a review are each one. */
export interface Question {
  taskId: string;
  action: Action;
  /** For an action that may land in one of several places: each that it may be. The strictest decision stands. */
  variants?: Action[];
  /** By default, its values are looked up in what the task has read. */
  tracer?: Tracer;
  context?: Context;
  /** What the team's rules for a tool's arguments have found. */
  objections?: Decision[];
}

export interface Evaluation {
  action: Action;
  trace: Trace;
  decision: Decision;
}

export const traceByValues: Tracer = (task, action) => (isWatched(task) ? traceOf(task.taskId, action) : NO_TRACE);

/** By the built-in rules alone. An error is a denial. */
export function evaluateRules({ taskId, action, tracer = traceByValues, context }: Question): Evaluation {
  try {
    const failure = stateFailure();
    if (failure) throw new Error(failure);
    const { task } = stateOf(taskId);
    const trace = tracer(task, action);
    return { action, trace, decision: decide({ action, task, trace, context, settings: settingsOf(task) }) };
  } catch (error) {
    return { action, trace: NO_TRACE, decision: errorDenial(error) };
  }
}

/** Lets the team's Cedar policies and OPA servers tighten a decision. */
async function withEngines(task: Task, { action, trace, decision }: Evaluation): Promise<Decision> {
  const engines = [...policiesOf(task, 'cedar').map(cedarEngine), ...policiesOf(task, 'opa').map(opaEngine)];
  return engines.length === 0 ? decision : consult(decision, engines, policyInput(task, action, trace));
}

async function evaluateOne(question: Question): Promise<Evaluation> {
  const builtIn = evaluateRules(question);
  const evaluation = { ...builtIn, decision: tighten(builtIn.decision, question.objections ?? []) };
  // What one of Sightline's own tools goes on to do is put to the engines then.
  if (evaluation.decision.decision === 'deny' || question.context?.ownTool) return evaluation;
  return { ...evaluation, decision: await withEngines(stateOf(question.taskId).task, evaluation).catch(errorDenial) };
}

export function strictestOf<Each extends Evaluation>(first: Each, others: Each[]): Each {
  const having = (word: Decision['decision']) => [first, ...others].find(({ decision }) => decision.decision === word);
  return having('deny') ?? having('ask') ?? first;
}

/** Traces, decides and consults the engines. It changes nothing, and never rejects. */
export async function evaluate(question: Question): Promise<Evaluation> {
  const [action = question.action, ...others] = question.variants ?? [];
  const of = (each: Action): Promise<Evaluation> => evaluateOne({ ...question, action: each });
  return strictestOf(...(await Promise.all([of(action), Promise.all(others.map(of))])));
}
