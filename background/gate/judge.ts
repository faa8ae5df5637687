import { hostOf } from '../../core/hosts.ts';
import { type Action, isWrite } from '../../core/policy/action.ts';
import { decide, errorDenial } from '../../core/policy/decide.ts';
import type { Decision, Outcome } from '../../core/policy/decision.ts';
import { actionOfRequest } from '../../core/policy/page-action.ts';
import type { PageRequest } from '../../core/policy/page-request.ts';
import type { Carried, Trace } from '../../core/provenance/trace.ts';
import { isGated, type Task } from '../../core/task/task.ts';
import { requestApproval } from '../approvals/queue.ts';
import { withEngines } from '../policy/engines.ts';
import { hasEngines } from '../policy/in-force.ts';
import { noteHeldInPage } from '../runs/held-in-pages.ts';
import { findRun } from '../runs/runs.ts';
import { settingsOf } from '../store/workspace.ts';
import { recordEvent, taskForTab, traceOf } from '../tasks/tasks.ts';

const NO_TRACE: Trace = { destinations: [], carried: [] };
const NOBODY_TO_ASK = 'It needs approval, and with --headless nobody can give it.';
/** A page that retries a refused request must not fill the log. */
const REPEAT_MS = 10_000;
let lastRefusal = { key: '', at: 0 };

export interface Place {
  tabId: number;
  frameId: number;
  /** The origin of the page that sends it. Empty for a typed address. */
  from: string;
  isPrivate: boolean;
}

export interface Circumstances extends Partial<Omit<Place, 'from'>> {
  /** Known to be in the action, although its values do not show it. */
  alsoCarried?: Carried[];
}

export interface Weighed {
  decision: Decision;
  trace: Trace;
}

/** Traces and decides, and changes nothing. */
export function weigh(task: Task, action: Action, alsoCarried: Carried[] = []): Weighed {
  try {
    const found = isGated(task) ? traceOf(task.taskId, action) : NO_TRACE;
    const trace = found.carried.length > 0 ? found : { ...found, carried: alsoCarried };
    return { decision: decide({ action, task, trace, settings: settingsOf(task) }), trace };
  } catch (error) {
    return { decision: errorDenial(error), trace: NO_TRACE };
  }
}

/** Decides, records the decision, and asks the operator if need be. It never rejects: a failure is a denial. */
export async function judge(
  task: Task,
  action: Action,
  { alsoCarried, ...place }: Circumstances = {},
): Promise<Outcome> {
  const builtIn = weigh(task, action, alsoCarried);
  const weighed = hasEngines(task) ? await withEngines(task, action, builtIn) : builtIn;
  const outcome = enforce(task, action, weighed, place);
  const { decision } = weighed.decision;
  // What a page is refused on its own, such as a tracker, is not the agent's failure.
  const concernsAgent = decision === 'ask' || (decision === 'deny' && action.actor !== 'page');
  if (concernsAgent && findRun(task.taskId)) noteHeldInPage(task.taskId, outcome);
  return outcome;
}

/** Records a decision, and asks the operator if need be. It never rejects. */
export async function enforce(
  task: Task,
  action: Action,
  weighed: Weighed,
  place: Omit<Circumstances, 'alsoCarried'> = {},
): Promise<Outcome> {
  try {
    const { taskId } = task;
    const run = findRun(taskId);
    const decision = run?.canAsk === false ? withNobodyToAsk(weighed.decision) : weighed.decision;
    if (decision.decision === 'deny') {
      if (!isRepeat(`${taskId} ${action.via} ${action.destination}`, action)) {
        await recordEvent(taskId, { kind: 'refused' }, [auditDraft(task, action, decision, place.isPrivate)]);
      }
      return { decision: 'deny', reasons: decision.reasons };
    }
    const isAsked = decision.decision === 'ask';
    if (isWrite(action) && isGated(task)) {
      // What cannot be recorded is not allowed. The queue records what it is asked.
      const audit = isAsked ? [] : [auditDraft(task, action, decision, place.isPrivate)];
      await recordEvent(taskId, { kind: 'wrote' }, audit);
    }
    if (!isAsked) return { decision: 'allow' };
    const timeoutSeconds = run?.approvalTimeoutSeconds;
    return await requestApproval({ taskId, action, decision, trace: weighed.trace, timeoutSeconds, ...place });
  } catch (error) {
    return { decision: 'deny', reasons: errorDenial(error).reasons };
  }
}

function withNobodyToAsk(decision: Decision): Decision {
  if (decision.decision !== 'ask') return decision;
  return { ...decision, decision: 'deny', reasons: [...decision.reasons, NOBODY_TO_ASK] };
}

export async function judgeRequest(
  request: PageRequest,
  { from, ...place }: Place,
  alsoCarried?: Carried[],
): Promise<Outcome> {
  try {
    return await judge(taskForTab(place.tabId), actionOfRequest(request, from), { ...place, alsoCarried });
  } catch (error) {
    return { decision: 'deny', reasons: errorDenial(error).reasons };
  }
}

function isRepeat(key: string, { actor }: Action): boolean {
  const now = Date.now();
  if (actor === 'page' && key === lastRefusal.key && now - lastRefusal.at < REPEAT_MS) return true;
  lastRefusal = { key, at: now };
  return false;
}

function auditDraft({ taskId }: Task, action: Action, { decision, rule, reasons }: Decision, isPrivate = false) {
  const host = isPrivate ? '' : hostOf(action.destination);
  const summary = `${decision === 'deny' ? 'Denied' : 'Allowed'}: ${reasons[0]}`;
  return {
    kind: 'decision',
    taskId,
    summary,
    details: { decision, rule, effect: action.effect, via: action.via, host, remote: action.isRemote },
  } as const;
}
