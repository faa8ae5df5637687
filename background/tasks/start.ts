import browser from 'webextension-polyfill';
import { onAlarm } from '../platform/alarms.ts';
import { onStateRecovered, whenReady } from '../platform/state.ts';
import { LAPSE_ALARM, scheduleLapse } from './lapse.ts';
import { closeVanishedPages } from './open-pages.ts';
import { noticeChanges } from './tasks.ts';

export function startTasks(): void {
  onAlarm(LAPSE_ALARM, scheduleLapse);
  onStateRecovered(noticeChanges);
  // A restart may clear the alarm. Listening for it starts the worker, which sets the alarm again.
  browser.runtime.onStartup.addListener(() => {});
  whenReady(() => closeVanishedPages().finally(scheduleLapse));
}
