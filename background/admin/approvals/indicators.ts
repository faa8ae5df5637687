import browser from 'webextension-polyfill';
import { ALARM_NAME, awaitNextDeadline } from '../../decisions/approvals/clock.ts';
import { onQueueChanged, review } from '../../decisions/approvals/queue.ts';
import { pendingRequests } from '../../decisions/approvals/store.ts';
import { pollFramesSoon } from '../../ingest/pages/poll-frames.ts';
import { showBadge, showWaiting } from '../../ingest/tabs/badge.ts';
import { tabById, viewOf } from '../../ingest/tabs/tab.ts';
import { onAlarm } from '../../platform/alarms.ts';
import { announce } from '../../platform/announce.ts';
import { whenReady } from '../../platform/state.ts';
import { onTasksChanged } from '../../tasks/tasks.ts';
import { clearNotification, NOTIFICATION_ID, notify } from './notification.ts';

/** Connects the queue to the clock, the tasks, the badge and the notification. */
export function startApprovals(): void {
  onAlarm(ALARM_NAME, review);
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
    if (view.state === 'waiting' && waiting === 0) pollFramesSoon(tab);
    await showBadge(id, view);
  }
}
