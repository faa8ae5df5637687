import type { LinkHandlers } from '../../core/link.ts';
import { withdraw } from '../approvals/queue.ts';
import { pendingRequests } from '../approvals/store.ts';
import { joinRun } from '../delegation/join.ts';
import { checkCall, judgeCall } from './calls.ts';
import { checkDrift } from './drift.ts';
import { takeHeldInPages } from './held-in-pages.ts';
import { reviewTools } from './pins.ts';
import { endRun, findRun, openRun } from './runs.ts';
import { statusOf } from './status.ts';
import { awaitRequest, withdrawOfRun } from './waiting.ts';

async function closeRun(taskId: string): Promise<void> {
  if (!findRun(taskId)) return;
  for (const request of pendingRequests()) if (request.taskId === taskId) await withdraw(request.id);
  await endRun(taskId);
  await takeHeldInPages(taskId);
}

export const runHandlers = {
  'run.open': async ({ joinToken, ...run }) => ({
    taskId: (await (joinToken === undefined ? openRun(run) : joinRun(run, joinToken))).taskId,
  }),
  'run.close': ({ taskId }) => closeRun(taskId).then(() => null),
  'run.heldInPages': ({ taskId }) => takeHeldInPages(taskId),
  'tools.review': async (params) => ({ off: await reviewTools(params) }),
  'call.judge': (call) => judgeCall(call),
  'request.wait': ({ requestId }) => awaitRequest(requestId),
  'request.withdraw': ({ requestId }) => withdrawOfRun(requestId).then(() => null),
  'integrity.status': ({ taskId }) => statusOf(taskId),
  'integrity.checkAction': async (call) => ({ ...(await checkCall(call)) }),
  'integrity.checkDrift': checkDrift,
} satisfies Partial<LinkHandlers>;
