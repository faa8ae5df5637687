import type { TaskView, UiHandlers } from '../../../core/protocol/ui.ts';
import { createMutex } from '../../../core/util/mutex.ts';
import { beginTask } from '../../admin/begin-task.ts';
import { markFalseAlarm } from '../../admin/false-alarms.ts';
import { lapseTime } from '../../tasks/lapse.ts';
import { browserTask, tasksApplied } from '../../tasks/tasks.ts';

const mutex = createMutex();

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
const inTurn = (change: () => Promise<void>): Promise<TaskView> => mutex(change).then(view);
