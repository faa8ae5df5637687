import { type ApprovalRequest, isPending } from '../../core/approvals/request.ts';
import type { LinkResult } from '../../core/link.ts';
import { onSettled, withdraw } from '../approvals/queue.ts';
import { requestById } from '../approvals/store.ts';
import { findRun } from './runs.ts';

type Answer = LinkResult<'request.wait'>;

function answerOf({ state, reason }: ApprovalRequest): Answer {
  return { mayRetry: state === 'approved' || state === 'lifted', reason: reason ?? 'The operator approved it.' };
}

export function awaitRequest(id: string): Promise<Answer> {
  return new Promise((resolve) => {
    const request = requestById(id);
    if (!request) return resolve({ mayRetry: false, reason: 'Its request is no longer known.' });
    if (!isPending(request)) return resolve(answerOf(request));
    const stop = onSettled((settled) => {
      if (settled.id !== id) return;
      stop();
      resolve(answerOf(settled));
    });
  });
}

/** A gateway has no say over the requests of the browser's own task. */
export async function withdrawOfRun(id: string): Promise<void> {
  if (findRun(requestById(id)?.taskId ?? '')) await withdraw(id);
}
