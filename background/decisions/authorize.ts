import { levelOf } from '../../core/approvals/verification.ts';
import type { AuditDraft } from '../../core/audit/chain.ts';
import { hostOf } from '../../core/hosts.ts';
import { type Action, isWrite } from '../../core/model/action.ts';
import type { Decision, Outcome } from '../../core/model/decision.ts';
import { isGated } from '../../core/model/task.ts';
import type { Trace } from '../../core/model/trace.ts';
import { errorDenial } from '../../core/policy/decide.ts';
import { subjectOf } from '../../core/policy/facts.ts';
import { raiseVerification } from '../storage/records.ts';
import { findRun } from '../tasks/runs.ts';
import { recordEvent, stateOf } from '../tasks/tasks.ts';
import { type Asking, requestApproval } from './approvals/queue.ts';
import type { Evaluation, Question } from './evaluate.ts';
import { evaluate } from './evaluate.ts';

const NOBODY_TO_ASK = 'It needs approval, and with --headless nobody can give it.';
/** A page that retries a refused request must not fill the log. */
const REPEAT_MS = 60_000;
const MAX_REFUSALS_KNOWN = 1000;
const refusedAt = new Map<string, number>();

export interface AuthorizationRequest extends Question {
  place?: Pick<Asking, 'tabId' | 'frameId' | 'isPrivate'>;
  /**
   * What becomes of an ask in a headless run. By default it is denied. `defer` records nothing, and leaves it to the
   * asker to keep. `queue` is for a request that no call waits on, which can be answered at any time.
   */
  ifUnattended?: 'defer' | 'queue';
}

export interface Authorization extends Evaluation {
  outcome: Outcome;
  isDeferred?: boolean;
}

/** The one way to decide: traces, applies the rules and engines, records, and asks the operator. It never rejects. */
export async function authorize(request: AuthorizationRequest): Promise<Authorization> {
  const evaluation = await evaluate(request);
  const { decision } = evaluation;
  const isUnattended =
    decision.decision === 'ask' && findRun(request.taskId)?.canAsk === false && request.ifUnattended !== 'queue';
  const unanswered: Decision = { ...decision, decision: 'deny', reasons: [...decision.reasons, NOBODY_TO_ASK] };
  if (isUnattended && request.ifUnattended === 'defer')
    return { ...evaluation, outcome: refusalOf(unanswered), isDeferred: true };
  const outcome = await enforce(request, isUnattended ? { ...evaluation, decision: unanswered } : evaluation).catch(
    (error: unknown) => refusalOf(errorDenial(error)),
  );
  return { ...evaluation, outcome };
}

const refusalOf = ({ reasons }: Decision): Outcome => ({ decision: 'deny', reasons });

/** What cannot be recorded is not allowed. */
async function enforce(request: AuthorizationRequest, evaluation: Evaluation): Promise<Outcome> {
  const { taskId, place, context, ifUnattended } = request;
  const { action, decision, trace } = evaluation;
  if (decision.decision === 'deny') {
    if (!isRepeat(taskId, action)) await recordEvent(taskId, { kind: 'refused' }, [auditOf(request, evaluation)]);
    return refusalOf(decision);
  }
  const isAsked = decision.decision === 'ask';
  const writes = isWrite(action) && subjectOf({ action, context }) === 'action' && isGated(stateOf(taskId).task);
  // The queue records what it is asked.
  if (writes) await recordEvent(taskId, { kind: 'wrote' }, isAsked ? [] : [auditOf(request, evaluation)]);
  const timeoutSeconds = ifUnattended === 'queue' ? undefined : findRun(taskId)?.approvalTimeoutSeconds;
  const outcome: Outcome = isAsked
    ? await requestApproval({ taskId, action, decision, trace, timeoutSeconds, ...place })
    : { decision: 'allow' };
  if (writes && outcome.decision === 'allow') await noteVerified(trace, isAsked).catch(console.error);
  return outcome;
}

/** The records that showed where an action goes are as verified as that value was. */
async function noteVerified({ destinations }: Trace, wasApproved: boolean): Promise<void> {
  for (const value of destinations)
    if (value.origin === 'visible')
      await raiseVerification(value.recordIds, wasApproved ? 'operator_confirmed' : levelOf(value));
}

/** By host, since a tracker's address is never the same twice. */
function isRepeat(taskId: string, { actor, via, destination }: Action): boolean {
  if (actor !== 'page') return false;
  const [key, now] = [`${taskId} ${via} ${hostOf(destination)}`, Date.now()];
  if (now - (refusedAt.get(key) ?? 0) < REPEAT_MS) return true;
  if (refusedAt.size >= MAX_REFUSALS_KNOWN) refusedAt.clear();
  refusedAt.set(key, now);
  return false;
}

function auditOf(
  { taskId, place, context }: AuthorizationRequest,
  { action, decision: { decision, rule, reasons } }: Evaluation,
): AuditDraft {
  const host = place?.isPrivate ? '' : hostOf(action.destination);
  return {
    kind: context?.ownTool ? 'refusal' : 'decision',
    taskId,
    summary: `${decision === 'deny' ? 'Denied' : 'Allowed'}: ${reasons[0]}`,
    details: { decision, rule, effect: action.effect, via: action.via, host, remote: action.isRemote },
  };
}
