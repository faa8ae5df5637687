import {
  type Delegation,
  OPERATOR,
  type OpenedResult,
  type Result,
  type ResultView,
} from '../../../core/model/delegation.ts';
import type { UiHandlers } from '../../../core/protocol/ui.ts';
import { settleResult } from '../../agents/delegation/judging.ts';
import { decrypt } from '../../agents/delegation/reading.ts';
import { database } from '../../storage/database.ts';
import { delegationOf, inTurn, panelOf } from '../../storage/delegations.ts';

function viewOf({ taskId, parentId, workspaceId, description }: Delegation, result: Result): ResultView {
  const { key, size, status, submittedAt, hasChangedCode, risk } = result;
  return { taskId, parentId, workspaceId, description, key, size, status, submittedAt, hasChangedCode, risk };
}

async function listWaiting(): Promise<ResultView[]> {
  const workers = await database.delegations.where('result.status').equals('waiting').sortBy('createdAt');
  return workers.flatMap((worker) => (worker.result ? [viewOf(worker, worker.result)] : []));
}

async function openResult(workerId: string): Promise<OpenedResult> {
  const worker = await delegationOf(workerId);
  if (!worker?.result) throw new Error('That task has no result.');
  const reviewers = (await panelOf(workerId)).filter(({ role }) => role !== 'judge');
  const reviews = reviewers.map(async ({ taskId, role, review }) => ({
    taskId,
    role,
    ...(review && { verdict: review.verdict, notes: await decrypt(review.notes, taskId, OPERATOR) }),
  }));
  return {
    ...viewOf(worker, worker.result),
    reviews: await Promise.all(reviews),
    output: await decrypt(worker.result.output, workerId, OPERATOR),
  };
}

/** For an authenticated operator alone. They need neither task to be running. */
export const resultHandlers = {
  'results.waiting': () => inTurn(listWaiting),
  'results.read': ({ taskId }) => openResult(taskId),
  'results.judge': ({ taskId, verdict }) =>
    inTurn(() => settleResult(taskId, OPERATOR, verdict === 'promote')).then(() => null),
} satisfies Partial<UiHandlers>;
