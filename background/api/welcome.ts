import browser from 'webextension-polyfill';
import { readAddress } from './link/link.ts';

const WELCOME_PAGE = 'options/welcome/index.html';

export function welcomeOnInstall(): void {
  browser.runtime.onInstalled.addListener(async ({ reason }) => {
    // A launched browser installs the extension at every start, and its tabs are an agent's.
    if (reason !== 'install' || (await readAddress())) return;
    await browser.tabs.create({ url: browser.runtime.getURL(WELCOME_PAGE) });
  });
}
