import browser from 'webextension-polyfill';
import { onAlarm } from '../../platform/alarms.ts';
import { announce } from '../../platform/announce.ts';
import { whenReady } from '../../platform/state.ts';
import { logEvent } from '../../storage/audit-log.ts';
import { isStorageFull, onStorageChanged } from '../../storage/health.ts';
import { save } from '../../tasks/persistence.ts';
import { activeTasks, stateOf } from '../../tasks/tasks.ts';
import { showQueue } from '../approvals/indicators.ts';

const ALARM = 'full-disk';

/** Shows the warning, and looks each minute whether there is room again. */
export function watchStorage(): void {
  onAlarm(ALARM, () => isStorageFull() && tryWriting());
  onStorageChanged(() => whenReady(reflectStorage));
  whenReady(() => isStorageFull() && reflectStorage());
}

async function reflectStorage(): Promise<void> {
  const isFull = isStorageFull();
  announce('data');
  await Promise.all([
    isFull ? browser.alarms.create(ALARM, { periodInMinutes: 1 }) : browser.alarms.clear(ALARM),
    showQueue(),
    isFull || saveTasks(),
  ]);
}

const saveTasks = (): Promise<void> => save(activeTasks().map(({ taskId }) => stateOf(taskId)));

/** The tasks go first, so that room for one small entry does not count as room. */
async function tryWriting(): Promise<void> {
  await saveTasks();
  await logEvent({ kind: 'storage', summary: 'Storage was full, and can be written again.' });
}
