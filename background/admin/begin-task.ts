import type { AuditDraft } from '../../core/audit/chain.ts';
import type { Task } from '../../core/model/task.ts';
import { rereadTabs } from '../ingest/pages/reread.ts';
import { deliverOrders } from '../ingest/shield/deliver.ts';
import { reconcileEarlyFlags } from '../ingest/shield/early-flags.ts';
import { newState } from '../tasks/state.ts';
import { browserTask, replaceBrowserTask } from '../tasks/tasks.ts';

/** The browser always has a task, so ending one begins an ambient one. */
export async function beginTask(start?: Pick<Task, 'instruction' | 'allowedHosts'>): Promise<void> {
  const { taskId, mode, highestObservedRisk } = browserTask();
  const next = newState('browser', start);
  const ended: AuditDraft = {
    kind: 'task',
    taskId,
    summary: 'A task was ended.',
    details: { mode, highestObservedRisk },
  };
  const details = { mode: next.task.mode, allowedHosts: next.task.allowedHosts };
  await replaceBrowserTask(next, [
    ended,
    { kind: 'task', taskId: next.task.taskId, summary: 'A task began.', details },
  ]);
  await reconcileEarlyFlags().catch(console.error);
  await Promise.all([deliverOrders(() => true), rereadTabs(() => true)]);
}
