import browser from 'webextension-polyfill';
import { hostOf } from '../../../core/hosts.ts';
import type { Privacy } from '../../../core/provenance/entry.ts';
import { isSessionCookie, mayBePrivateNetwork } from '../../../core/provenance/personal.ts';

const MAX_HOSTS = 2000;

/** The address that last answered for each host. A response from the cache may come without one. */
const ipByHost = new Map<string, string>();

export function watchResponses(): void {
  browser.webRequest.onResponseStarted.addListener(
    ({ url, ip }) => {
      if (!ip) return;
      const host = hostOf(url);
      ipByHost.delete(host);
      ipByHost.set(host, ip);
      if (ipByHost.size > MAX_HOSTS) ipByHost.delete(ipByHost.keys().next().value ?? '');
    },
    { urls: ['<all_urls>'], types: ['main_frame', 'sub_frame'] },
  );
}

/** What the browser knows about a frame, apart from its text. If it cannot tell, the frame is private. */
export async function privacyOf(tabId: number, url: string): Promise<Privacy> {
  if (!/^https?:/.test(url) || (await hasSession(tabId, url).catch(() => true))) return 'private';
  const host = hostOf(url);
  return mayBePrivateNetwork(host, ipByHost.get(host)) ? 'doubtful' : 'public';
}

async function hasSession(tabId: number, url: string): Promise<boolean> {
  // A private window or a container has cookies of its own.
  const storeId = (await browser.cookies.getAllCookieStores()).find(({ tabIds }) => tabIds.includes(tabId))?.id;
  // An empty partition key takes in partitioned cookies too.
  return (await browser.cookies.getAll({ url, storeId, partitionKey: {} })).some(isSessionCookie);
}
