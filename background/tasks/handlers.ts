import type { Task } from '../../core/task/task.ts';
import type { TaskView, UiHandlers } from '../../core/ui-messages.ts';
import type { AuditDraft } from '../audit/log.ts';
import { deliverOrders } from '../shield/deliver.ts';
import { reconcileEarlyFlags } from '../shield/early-flags.ts';
import { rereadTabs } from '../tabs/reread.ts';
import { markFalseAlarm } from './false-alarm.ts';
import { lapseTime } from './lapse.ts';
import { newState } from './state.ts';
import { browserTask, replaceBrowserTask, tasksApplied } from './tasks.ts';

let queue: Promise<unknown> = Promise.resolve();

export const taskHandlers: Pick<UiHandlers, 'task.view' | 'task.start' | 'task.end' | 'finding.falseAlarm'> = {
  'task.view': view,
  'task.start': (start) => inTurn(() => beginTask(start)),
  'task.end': () => inTurn(() => beginTask()),
  'finding.falseAlarm': ({ recordId, passageKey }) =>
    inTurn(() => markFalseAlarm(recordId, passageKey)).then(() => null),
};

async function view(): Promise<TaskView> {
  await tasksApplied();
  return { task: browserTask(), lapsesAt: lapseTime() };
}

/** A double click must not leave two tasks active. */
function inTurn(change: () => Promise<void>): Promise<TaskView> {
  const done = queue.then(change);
  queue = done.catch(() => {});
  return done.then(view);
}

/** The browser always has a task, so ending one begins an ambient one. */
async function beginTask(start?: Pick<Task, 'instruction' | 'allowedHosts'>): Promise<void> {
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
