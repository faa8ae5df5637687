import browser from 'webextension-polyfill';
import { lapsesAt, lapseTaints } from '../../core/task/events.ts';
import { currentSettings } from '../storage/workspaces.ts';
import { browserTask, changeTask, stateOf } from './tasks.ts';

export const LAPSE_ALARM = 'taint-lapse';

export const lapseTime = (): number | undefined => lapsesAt(browserTask(), currentSettings().taintLapseMinutes);

/** Lifts the ambient taint if its time has come, and otherwise sets the alarm. An early alarm does no harm. */
export async function scheduleLapse(): Promise<void> {
  const when = lapseTime();
  if (when === undefined) return;
  if (when > Date.now()) return browser.alarms.create(LAPSE_ALARM, { when });
  const task = browserTask();
  const { taskId } = task;
  const summary = 'The taint lapsed, since its pages had been closed for long enough.';
  await changeTask(stateOf(taskId), lapseTaints(task), [{ kind: 'taint_lifted', taskId, summary }]);
}
