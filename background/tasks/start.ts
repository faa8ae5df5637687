import browser from 'webextension-polyfill';
import { whenReady } from '../ready.ts';
import { LAPSE_ALARM, scheduleLapse } from './lapse.ts';
import { closeVanishedPages } from './open-pages.ts';
import { watchResponses } from './privacy.ts';
import { followRunTabs } from './run-tabs.ts';

export function startTasks(): void {
  watchResponses();
  followRunTabs();
  browser.alarms.onAlarm.addListener(({ name }) => {
    if (name === LAPSE_ALARM) whenReady(scheduleLapse);
  });
  // A restart may clear the alarm. Listening for it starts the worker, which sets the alarm again.
  browser.runtime.onStartup.addListener(() => {});
  whenReady(() => closeVanishedPages().finally(scheduleLapse));
}
