import { type ApprovalRequest, isPending } from '../../../core/model/request.ts';
import { whenReady } from '../../platform/state.ts';
import { onQueueChanged } from './queue.ts';
import { allRequests, requestById } from './store.ts';

/** The one way in which whoever asked learns what became of a request. */

export interface Settlement extends Pick<ApprovalRequest, 'id' | 'taskId' | 'tabId'> {
  /** `unanswered` is a time-out, a withdrawal or the end of the task. `lifted` means that the facts have changed. */
  answer: 'approved' | 'refused' | 'lifted' | 'unanswered';
  /** Whether the very same action is now to be judged again. */
  mayRetry: boolean;
  /** In words for the agent. */
  reason: string;
}

function settlementOf({ id, taskId, tabId, state, reason, isDeniedByOperator }: ApprovalRequest): Settlement {
  const mayRetry = state === 'approved' || state === 'lifted';
  const answer = mayRetry ? state : isDeniedByOperator ? 'refused' : 'unanswered';
  return { id, taskId, tabId, answer, mayRetry, reason: reason ?? 'The operator approved it.' };
}

function onSettled(listener: (settlement: Settlement) => void): () => void {
  return onQueueChanged((request, event) => event === request.state && listener(settlementOf(request)));
}

/**
 * Calls `followUp` for each request as it is settled. The worker may have stopped just then, so at its start it is called
 * again for those settled lately, and must do nothing the second time.
 */
export function followUpRequests(followUp: (settlement: Settlement) => unknown): void {
  onSettled((settlement) => whenReady(() => followUp(settlement)));
  whenReady(async () => {
    for (const request of allRequests()) if (!isPending(request)) await followUp(settlementOf(request));
  });
}

/** Undefined for an unknown id, and for a request that was settled long ago. */
export function awaitSettlement(id: string): Promise<Settlement | undefined> {
  return new Promise((resolve) => {
    const request = requestById(id);
    if (!request || !isPending(request)) return resolve(request && settlementOf(request));
    const stop = onSettled((settlement) => {
      if (settlement.id !== id) return;
      stop();
      resolve(settlement);
    });
  });
}
