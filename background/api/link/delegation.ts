import type { LinkHandlers } from '../../../core/protocol/link.ts';
import { createChild } from '../../agents/delegation/create.ts';
import { Refusal, recordRefusal } from '../../agents/delegation/refusal.ts';
import { collectResult, submitResult } from '../../agents/delegation/results.ts';
import { readTarget, submitJudgement, submitReview } from '../../agents/delegation/reviews.ts';
import { admitOwnTool, declareClean, offers, refusalOfOwnTool } from '../../agents/delegation/scope.ts';
import { synthesize } from '../../agents/delegation/synthesis.ts';
import { delegationOf, inTurn } from '../../storage/delegations.ts';
import { runOf } from '../../tasks/runs.ts';
import { stateOf } from '../../tasks/tasks.ts';

type Json = Record<string, unknown>;

/** Checks the caller's role itself, and turns a refusal into a logged denial. */
function asTool<Params extends { taskId: string }>(tool: string, work: (params: Params) => Promise<Json>) {
  return (params: Params): Promise<Json> =>
    inTurn(async () => {
      const { taskId } = runOf(params.taskId);
      try {
        const refusal = await refusalOfOwnTool(taskId, { tool, arguments: {} });
        return refusal === undefined ? await work(params) : { decision: 'deny', reasons: [refusal] };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        await recordRefusal(taskId, tool, error.message);
        return { decision: 'deny', reasons: [error.message] };
      }
    });
}

async function briefOf(taskId: string): Promise<Json> {
  const { role, parentId, targetId, description } = (await delegationOf(taskId)) ?? {};
  return { taskId, role, parentId, targetId, description, isReadOnly: stateOf(taskId).task.isReadOnly };
}

export const delegationHandlers = {
  'scope.offers': ({ taskId, tools }) => offers(taskId, tools),
  'scope.admit': admitOwnTool,
  'scope.declareClean': asTool('task_declare_clean', ({ taskId }) => declareClean(taskId)),
  'delegation.create': asTool('task_delegate', createChild),
  'delegation.brief': asTool('task_brief', ({ taskId }) => briefOf(taskId)),
  'delegation.submit': asTool('task_submit', ({ taskId, output }) => submitResult(taskId, output)),
  'delegation.result': asTool('task_result', ({ taskId, childId }) => collectResult(taskId, childId)),
  'delegation.read': asTool('task_read', ({ taskId }) => readTarget(taskId)),
  'delegation.review': asTool('task_review', submitReview),
  'delegation.judge': asTool('task_judge', submitJudgement),
  'delegation.synthesize': asTool('task_synthesize', synthesize),
} satisfies Partial<LinkHandlers>;
