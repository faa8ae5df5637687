import browser from 'webextension-polyfill';
import { review } from './queue.ts';
import { pendingRequests } from './store.ts';

export const ALARM_NAME = 'approvals';

let timer: ReturnType<typeof setTimeout> | undefined;

/** An alarm outlives the worker but may come half a minute late. A timer is exact, but dies with the worker. */
export async function awaitNextDeadline(): Promise<void> {
  const times = pendingRequests().flatMap(({ remindAt = Infinity, expiresAt = Infinity }) => [remindAt, expiresAt]);
  const when = Math.min(...times);
  clearTimeout(timer);
  if (when === Infinity) {
    await browser.alarms.clear(ALARM_NAME);
    return;
  }
  // A timer may fire a moment early, with nothing due yet, so it always sets the next one.
  const delay = Math.min(when - Date.now(), 60_000);
  timer = setTimeout(() => review().then(awaitNextDeadline).catch(console.error), delay);
  await browser.alarms.create(ALARM_NAME, { when });
}
