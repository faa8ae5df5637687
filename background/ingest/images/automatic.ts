import browser from 'webextension-polyfill';
import { whenReady } from '../../platform/state.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { taskForTab } from '../../tasks/tasks.ts';
import { type Tab, tabById } from '../tabs/tab.ts';
import { checkImages } from './check.ts';

const PAUSE_MS = 1500;

const waiting = new WeakSet<Tab>();

/** Does nothing unless the setting is on. */
export async function checkImagesIfSet(tab: Tab): Promise<void> {
  if (tab.page && settingsOf(taskForTab(tab.id)).readImages) await checkImages(tab).catch(console.error);
}

/** For a page that has loaded or changed. At most one check waits for each tab. */
export function checkImagesSoon(tab: Tab): void {
  if (waiting.has(tab) || !settingsOf(taskForTab(tab.id)).readImages) return;
  waiting.add(tab);
  setTimeout(() => {
    waiting.delete(tab);
    void checkImagesIfSet(tab);
  }, PAUSE_MS);
}

export function followImages(): void {
  browser.webNavigation.onCompleted.addListener(({ tabId }) => whenReady(() => checkImagesSoon(tabById(tabId))));
}
