import type { LinkHandlers } from '../../core/link.ts';
import { withdraw } from '../approvals/queue.ts';
import { pendingRequests } from '../approvals/store.ts';
import { endRun, openRun, runOf } from './runs.ts';

export const runHandlers = {
  'run.open': async (run) => ({ taskId: (await openRun(run)).taskId }),
  'run.close': async ({ taskId }) => {
    await runOf(taskId);
    for (const request of pendingRequests()) if (request.taskId === taskId) await withdraw(request.id);
    await endRun(taskId);
    return null;
  },
} satisfies Partial<LinkHandlers>;
