import browser from 'webextension-polyfill';
import { showQueue } from '../approvals/start.ts';
import { audited } from '../audit/log.ts';
import { announce } from '../messages/announce.ts';
import { whenReady } from '../ready.ts';
import { isStorageFull, onStorageChanged, setStorageFull } from '../store/health.ts';
import { save } from '../tasks/persistence.ts';
import { activeTasks, stateOf } from '../tasks/tasks.ts';

const KEY = 'isStorageFull';
const ALARM = 'full-disk';

/** Shows the warning, keeps it over a stopped worker, and looks each minute whether there is room again. */
export function watchStorage(): void {
  browser.alarms.onAlarm.addListener(({ name }) => {
    if (name === ALARM) whenReady(() => isStorageFull() && tryWriting());
  });
  onStorageChanged(() => whenReady(reflectStorage));
  whenReady(async () => (await browser.storage.session.get(KEY))[KEY] === true && setStorageFull(true));
}

async function reflectStorage(): Promise<void> {
  const isFull = isStorageFull();
  announce('data');
  await Promise.all([
    browser.storage.session.set({ [KEY]: isFull }),
    isFull ? browser.alarms.create(ALARM, { periodInMinutes: 1 }) : browser.alarms.clear(ALARM),
    showQueue(),
    isFull || saveTasks(),
  ]);
}

const saveTasks = (): Promise<void> => save(activeTasks().map(({ taskId }) => stateOf(taskId)));

/** The tasks go first, so that room for one small entry does not count as room. */
async function tryWriting(): Promise<void> {
  await saveTasks();
  await audited([], [{ kind: 'storage', summary: 'Storage was full, and can be written again.' }], async () => {});
}
