import { ownAction } from '../../../core/model/action.ts';
import { type Delegation, OPERATOR } from '../../../core/model/delegation.ts';
import { isTainted } from '../../../core/model/task.ts';
import type { Settlement } from '../../decisions/approvals/follow-up.ts';
import { withdraw } from '../../decisions/approvals/queue.ts';
import { requestById } from '../../decisions/approvals/store.ts';
import { authorize } from '../../decisions/authorize.ts';
import { NO_TRACE } from '../../decisions/evaluate.ts';
import { delegationOf, saveDelegations, workersOf } from '../../storage/delegations.ts';
import { Refusal } from './refusal.ts';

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
  const state = requestById(result?.requestId ?? '')?.state;
  // An approval is being followed up.
  if (!result || state === 'pending' || state === 'approved') return;
  const action = ownAction('task_result', 'delegate', { resultOf: taskId });
  const { outcome } = await authorize({
    taskId: parentId,
    action,
    tracer: () => NO_TRACE,
    context: { result },
    ifUnattended: 'queue',
  });
  if (outcome.decision === 'wait')
    await saveDelegations([{ ...worker, result: { ...result, requestId: outcome.requestId } }]);
}

/** A time-out, or the end of the parent, is not the operator's verdict: the result goes on waiting. */
export async function applyAnswer({ id, taskId, answer }: Settlement): Promise<void> {
  if (answer !== 'approved' && answer !== 'refused') return;
  const worker = (await workersOf(taskId)).find(
    ({ result }) => result?.requestId === id && result.status === 'waiting',
  );
  if (worker) await settleResult(worker.taskId, OPERATOR, answer === 'approved');
}
