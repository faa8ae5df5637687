import { OPERATOR_DENIED } from '../../core/approvals/request.ts';
import { onSettled } from '../approvals/queue.ts';
import { onTasksChanged } from '../tasks/tasks.ts';
import { applyAnswer } from './judging.ts';
import { restrictChildren } from './scope.ts';

/** Connects delegation to the tasks and the approval queue. */
export function startDelegation(): void {
  onTasksChanged(restrictChildren);
  onSettled((request) => {
    if (request.state === 'approved' || request.reason === OPERATOR_DENIED) applyAnswer(request);
  });
}
