import { followUpRequests } from '../../decisions/approvals/follow-up.ts';
import { onTasksChanged } from '../../tasks/tasks.ts';
import { inTurn } from '../memory/store.ts';
import { applyAnswer } from './judging.ts';
import { restrictChildren } from './scope.ts';

/** Connects delegation to the tasks and the approval queue. */
export function startDelegation(): void {
  onTasksChanged(restrictChildren);
  followUpRequests((settlement) => inTurn(() => applyAnswer(settlement)));
}
