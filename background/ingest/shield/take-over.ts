import browser from 'webextension-polyfill';
import { isCheckable } from '../tabs/address.ts';
import { askFrame } from '../tabs/ask-frame.ts';
import { TOP_FRAME } from '../tabs/page.ts';

async function takeOver(tabId: number): Promise<void> {
  if ((await askFrame(tabId, TOP_FRAME, { kind: 'frame.flush' })) !== 'absent') return;
  for (const script of browser.runtime.getManifest().content_scripts ?? []) {
    const world = (script as { world?: 'MAIN' }).world;
    await browser.scripting.executeScript({
      target: { tabId, allFrames: true },
      files: script.js,
      injectImmediately: true,
      world,
    });
  }
}

/**
 * After an update, the old scripts in open tabs put back what they withheld. Firefox starts the new ones there by
 * itself, and Chrome does not.
 */
export function takeOverOpenTabs(): void {
  if (!browser.runtime.getURL('').startsWith('chrome-extension:')) return;
  browser.runtime.onInstalled.addListener(async ({ reason }) => {
    if (reason !== 'update') return;
    for (const { id, url = '', discarded } of await browser.tabs.query({}))
      if (id !== undefined && !discarded && isCheckable(url)) takeOver(id).catch(console.error);
  });
}
