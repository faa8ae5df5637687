import browser from 'webextension-polyfill';
import { whenReady } from './state.ts';

/** Must be called in the worker's first turn, or the alarm cannot wake it. */
export function onAlarm(name: string, work: () => unknown): void {
  browser.alarms.onAlarm.addListener((alarm) => alarm.name === name && whenReady(work));
}
