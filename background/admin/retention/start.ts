import browser from 'webextension-polyfill';
import { onAlarm } from '../../platform/alarms.ts';
import { stateFailure, whenReady } from '../../platform/state.ts';
import { currentSettings } from '../../storage/workspaces.ts';
import { watchStorage } from './full-disk.ts';
import { prune } from './prune.ts';

const ALARM = 'retention';

export function startRetention(): void {
  watchStorage();
  // Firefox's background can ask. In Chrome, the `unlimitedStorage` permission alone keeps the store from eviction.
  navigator.storage.persist?.().catch(console.error);
  // Default settings would delete what the person chose to keep.
  onAlarm(ALARM, () => stateFailure() || prune(currentSettings()));
  // Setting it again at each start of the worker would put it off for ever.
  whenReady(
    async () =>
      (await browser.alarms.get(ALARM)) ?? browser.alarms.create(ALARM, { delayInMinutes: 5, periodInMinutes: 60 }),
  );
}
