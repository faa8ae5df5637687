import type { Outcome } from '../../../core/model/decision.ts';
import type { PageRequest } from '../../../core/model/page-request.ts';
import type { Carried } from '../../../core/model/trace.ts';
import { errorDenial } from '../../../core/policy/decide.ts';
import { actionOfRequest } from '../../../core/policy/page-action.ts';
import { authorize } from '../../decisions/authorize.ts';
import type { Question } from '../../decisions/evaluate.ts';
import { type Tracer, traceByValues } from '../../decisions/evaluate.ts';
import { findRun } from '../../tasks/runs.ts';
import { taskForTab } from '../../tasks/tasks.ts';
import { noteInPage } from './held-in-pages.ts';

export interface Place {
  tabId: number;
  frameId: number;
  /** The origin of the page that sends it. Empty for a typed address. */
  from: string;
  isPrivate: boolean;
  /** For a request that belongs to no known tab. */
  taskId?: string;
}

/** `alsoCarried` is known to be in the request, although its values do not show it. */
export function questionOf(
  request: PageRequest,
  { tabId, from, taskId = taskForTab(tabId).taskId }: Place,
  alsoCarried: Carried[] = [],
): Question {
  const tracer: Tracer = (task, action) => {
    const trace = traceByValues(task, action);
    return trace.carried.length > 0 ? trace : { ...trace, carried: alsoCarried };
  };
  return { taskId, action: actionOfRequest(request, from), tracer };
}

/** Never rejects: a failure is a denial. */
export async function judgeRequest(request: PageRequest, place: Place, alsoCarried?: Carried[]): Promise<Outcome> {
  try {
    const question = questionOf(request, place, alsoCarried);
    const { tabId, frameId, isPrivate } = place;
    const authorizing = authorize({ ...question, place: { tabId, frameId, isPrivate } });
    if (findRun(question.taskId)) noteInPage(question.taskId, authorizing);
    return (await authorizing).outcome;
  } catch (error) {
    return { decision: 'deny', reasons: errorDenial(error).reasons };
  }
}
