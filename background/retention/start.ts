import browser from 'webextension-polyfill';
import { whenReady } from '../ready.ts';
import { currentSettings } from '../store/workspace.ts';
import { watchStorage } from './full-disk.ts';
import { prune } from './prune.ts';

const ALARM = 'retention';

export function startRetention(): void {
  watchStorage();
  browser.alarms.onAlarm.addListener(({ name }) => {
    if (name === ALARM) whenReady(() => prune(currentSettings()));
  });
  // Setting it again at each start of the worker would put it off for ever.
  whenReady(
    async () =>
      (await browser.alarms.get(ALARM)) ?? browser.alarms.create(ALARM, { delayInMinutes: 5, periodInMinutes: 60 }),
  );
}
