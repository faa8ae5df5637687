import { encryptFor } from '../../../core/delegation/encryption.ts';
import { OPERATOR, type Result, VERIFIER_ROLES } from '../../../core/model/delegation.ts';
import { isTainted, riskOf } from '../../../core/model/task.ts';
import { delegationOf, panelOf, saveDelegations } from '../../storage/delegations.ts';
import { stateOf, taskById } from '../../tasks/tasks.ts';
import { beside, invitationOf, withToken } from './create.ts';
import { askOperator } from './judging.ts';
import { decrypt, receive } from './reading.ts';
import { Refusal } from './refusal.ts';
import { encryptReading } from './support.ts';

const SAYS = {
  created: 'No gateway has joined as this child yet.',
  working: 'The child is at work.',
  ended: 'The child ended without a result.',
  waiting: 'The child read outside content or changed code, so its result is sealed until its judge promotes it.',
  rejected: 'Its judge rejected the result.',
  released: 'The child read nothing from outside.',
  promoted: 'Its judge promoted the result.',
};

/** A result is submitted once, so that what was reviewed is what is promoted. */
export async function submitResult(taskId: string, output: string) {
  const worker = await delegationOf(taskId);
  if (worker?.role !== 'worker') throw new Refusal('Only a worker submits a result.');
  if (worker.result) throw new Refusal('This task has already submitted its result.');
  const { task } = stateOf(taskId);
  const hasChangedCode = task.hasChangedCode === true;
  const verifiers = hasChangedCode ? VERIFIER_ROLES.map((role) => beside(worker, role)) : [];
  const panel = [...(await panelOf(taskId)), ...verifiers];
  const result: Result = {
    key: crypto.randomUUID(),
    size: new TextEncoder().encode(output).length,
    status: task.hasReadUntrusted || isTainted(task) || hasChangedCode ? 'waiting' : 'released',
    output: await encryptFor(output, taskId, [OPERATOR, ...panel.map((member) => member.taskId)]),
    risk: riskOf(task),
    hasChangedCode,
    reading: await encryptReading(taskId),
    submittedAt: new Date().toISOString(),
  };
  const { key, size, status } = result;
  const details = { key, size, status, hasChangedCode, isTainted: isTainted(task) };
  const audit = { kind: 'result', taskId, subjectId: taskId, summary: 'A child submitted its result.', details };
  await saveDelegations([{ ...worker, result }, ...verifiers], [audit]);
  if (status === 'waiting' && !panel.some(({ role }) => role === 'judge')) await askOperator({ ...worker, result });
  return { decision: 'allow', reasons: [SAYS[status]], key, size, status };
}

/** Until the result is promoted, nothing here is worded by the child, its reviewers or what they read. */
export async function collectResult(taskId: string, childId: string) {
  const known = await delegationOf(childId);
  if (known?.parentId !== taskId || known.role !== 'worker') throw new Refusal('That is not a child of this task.');
  const panel = await panelOf(childId);
  // A request that nobody answered is made again, as is one for a judge that left without a verdict.
  const hasJudge = panel.some((each) => each.role === 'judge' && (!each.joinedAt || taskById(each.taskId)));
  if (known.result?.status === 'waiting' && !hasJudge) await askOperator(known);
  const { result, joinedAt } = (await delegationOf(childId)) ?? known;
  const status = result?.status ?? (!joinedAt ? 'created' : taskById(childId) ? 'working' : 'ended');
  const stoppedBecause = taskById(childId)?.stoppedBecause;
  const answer = { decision: 'allow', reasons: [SAYS[status]], taskId: childId, status, stoppedBecause };
  if (!result) return answer;
  const invited = panel.filter(({ tokenHash }) => !tokenHash).map(withToken);
  if (invited.length > 0) await saveDelegations(invited.map(([verifier]) => verifier));
  const encrypted = {
    ...answer,
    key: result.key,
    size: result.size,
    reviews: panel.flatMap(({ taskId, role, review }) => (review ? [{ taskId, role, verdict: review.verdict }] : [])),
    ...(invited.length > 0 && { verifiers: invited.map(invitationOf) }),
  };
  if (status !== 'promoted' && status !== 'released') return encrypted;
  const text = await decrypt(result.output, childId, taskId, OPERATOR);
  return { ...encrypted, ...(await receive(taskId, text, childId, result.risk)) };
}
