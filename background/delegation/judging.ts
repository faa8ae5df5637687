import type { ApprovalRequest } from '../../core/approvals/request.ts';
import { type Delegation, OPERATOR } from '../../core/delegation/delegation.ts';
import type { Action } from '../../core/policy/action.ts';
import { isTainted } from '../../core/task/task.ts';
import { requestApproval, stateOf as stateOfRequest, withdraw } from '../approvals/queue.ts';
import { database } from '../store/database.ts';
import { Refusal } from './refusal.ts';
import { delegationOf, inTurn, saveDelegations } from './store.ts';

const RULE = 'require_judge_for_child_result';

/** The only way in which a sealed result changes its status. `judge` is `OPERATOR` or the judge's task. */
export async function settleResult(workerId: string, judge: string, promotes: boolean): Promise<void> {
  const worker = await delegationOf(workerId);
  if (worker?.result?.status !== 'waiting') throw new Refusal('No result of that task waits for a judge.');
  const { key, risk, requestId } = worker.result;
  const status = promotes ? 'promoted' : 'rejected';
  const summary = `${judge === OPERATOR ? 'The operator' : 'An agent judge'} ${status} a child's result.`;
  const details = { decision: promotes ? 'allow' : 'deny', key, judge, isTainted: isTainted(risk) };
  await saveDelegations(
    [{ ...worker, result: { ...worker.result, status, judgedBy: judge } }],
    [{ kind: 'result_promotion', taskId: workerId, subjectId: workerId, summary, details }],
  );
  if (requestId) await withdraw(requestId);
}

/**
 * The request is the parent's, so it outlives the child. No call waits for it, so it is made in a headless run too.
 * It holds only the child's id, since the queue stores what it holds in the clear.
 */
export async function askOperator(worker: Delegation): Promise<void> {
  const { taskId, parentId, result } = worker;
  if (!result) return;
  const state = stateOfRequest(result.requestId ?? '');
  if (state === 'pending') return;
  // The worker may have stopped between the operator's answer and its being applied.
  if (state === 'approved' || state === 'denied') return settleResult(taskId, OPERATOR, state === 'approved');
  const action: Action = {
    ...{ channel: 'tool', effect: 'delegate', via: 'task_result', method: '', destination: '' },
    ...{ from: 'sightline', actor: 'agent', fields: [], resultOf: taskId },
  };
  const isTrapped = isTainted(result.risk);
  const why = isTrapped ? 'has met a trap' : result.hasChangedCode ? 'changed code' : 'read outside content';
  const outcome = await requestApproval({
    taskId: parentId,
    action,
    trace: { destinations: [], carried: [] },
    decision: {
      ...{ decision: 'ask', rule: RULE, tier: isTrapped ? 'high' : 'medium' },
      reasons: [`The child ${why}, so its parent gets this text only if you approve.`],
    },
  });
  if (outcome.decision === 'wait')
    await saveDelegations([{ ...worker, result: { ...result, requestId: outcome.requestId } }]);
}

/** A time-out, or the end of the parent, is not the operator's verdict: the result goes on waiting. */
export function applyAnswer({ id, taskId, decision, state }: ApprovalRequest): void {
  if (decision.rule !== RULE) return;
  inTurn(async () => {
    const children = await database.delegations.where('parentId').equals(taskId).toArray();
    const worker = children.find(({ result }) => result?.requestId === id && result.status === 'waiting');
    if (worker) await settleResult(worker.taskId, OPERATOR, state === 'approved');
  }).catch(console.error);
}
