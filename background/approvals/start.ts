import browser from 'webextension-polyfill';
import { announce } from '../messages/announce.ts';
import { whenReady } from '../ready.ts';
import { showBadge, showWaiting } from '../tabs/badge.ts';
import { rollCallSoon } from '../tabs/roll-call.ts';
import { tabById, viewOf } from '../tabs/tab.ts';
import { onTasksChanged } from '../tasks/tasks.ts';
import { ALARM_NAME, awaitNextDeadline } from './clock.ts';
import { clearNotification, NOTIFICATION_ID, notify } from './notification.ts';
import { onQueueChanged, review } from './queue.ts';
import { pendingRequests } from './store.ts';

/** Connects the queue to the clock, the tasks, the badge and the notification. */
export function startApprovals(): void {
  browser.alarms.onAlarm.addListener(({ name }) => {
    if (name === ALARM_NAME) whenReady(review);
  });
  browser.notifications.onClicked.addListener((id) => {
    // Where the browser refuses, the notification's text says what to do.
    if (id === NOTIFICATION_ID) browser.action.openPopup().catch(() => {});
  });
  onTasksChanged(() => whenReady(review));
  onQueueChanged((request, event) => {
    if (event === 'requested' || event === 'reminded') notify(request, event === 'reminded').catch(console.error);
    showQueue().catch(console.error);
  });
  whenReady(() => pendingRequests().length > 0 && Promise.all([showQueue(), review()]));
}

export async function showQueue(): Promise<void> {
  const waiting = pendingRequests().length;
  announce('approvals');
  await Promise.all([showOnBadges(waiting), awaitNextDeadline(), waiting === 0 && clearNotification()]);
}

async function showOnBadges(waiting: number): Promise<void> {
  await showWaiting(waiting);
  for (const { id } of await browser.tabs.query({})) {
    if (id === undefined) continue;
    const tab = tabById(id);
    const view = viewOf(tab);
    // A restarted worker must learn the verdict again before it can put it back.
    if (view.state === 'waiting' && waiting === 0) rollCallSoon(tab);
    await showBadge(id, view);
  }
}
