import type { LinkHandlers } from '../../../core/protocol/link.ts';
import { joinRun } from '../../agents/delegation/join.ts';
import { statusOf } from '../../agents/status.ts';
import { awaitSettlement } from '../../decisions/approvals/follow-up.ts';
import { withdraw } from '../../decisions/approvals/queue.ts';
import { pendingRequests, requestById } from '../../decisions/approvals/store.ts';
import { checkPolicies } from '../../decisions/engines/check.ts';
import { takeHeldInPages } from '../../guards/pages/held-in-pages.ts';
import { checkCall, judgeCall } from '../../guards/tools/calls.ts';
import { checkDrift } from '../../guards/tools/drift.ts';
import { reviewTools } from '../../guards/tools/pins.ts';
import { endRun, findRun, openRun } from '../../tasks/runs.ts';

async function closeRun(taskId: string): Promise<void> {
  if (!findRun(taskId)) return;
  for (const request of pendingRequests()) if (request.taskId === taskId) await withdraw(request.id);
  await endRun(taskId);
  await takeHeldInPages(taskId);
}

export const runHandlers = {
  async 'run.open'({ joinToken, ...run }) {
    await checkPolicies(run);
    return { taskId: (await (joinToken === undefined ? openRun(run) : joinRun(run, joinToken))).taskId };
  },
  'run.close': ({ taskId }) => closeRun(taskId).then(() => null),
  'run.heldInPages': ({ taskId }) => takeHeldInPages(taskId),
  'tools.review': async (params) => ({ off: await reviewTools(params) }),
  'call.judge': async (call) => (await judgeCall(call)).outcome,
  async 'request.wait'({ requestId }) {
    const { mayRetry = false, reason = 'Its request is no longer known.' } = (await awaitSettlement(requestId)) ?? {};
    return { mayRetry, reason };
  },
  async 'request.withdraw'({ requestId }) {
    // A gateway has no say over the requests of the browser's own task.
    if (findRun(requestById(requestId)?.taskId ?? '')) await withdraw(requestId);
    return null;
  },
  'integrity.status': ({ taskId }) => statusOf(taskId),
  'integrity.checkAction': async (call) => ({ ...(await checkCall(call)) }),
  'integrity.checkDrift': checkDrift,
} satisfies Partial<LinkHandlers>;
