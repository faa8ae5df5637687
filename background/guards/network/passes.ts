import browser, { type WebRequest } from 'webextension-polyfill';
import { hostOf, isListed, withoutFragment } from '../../../core/hosts.ts';
import { siteOfAddress } from '../../../core/sites.ts';
import { ready } from '../../platform/state.ts';
import { suspiciousHosts } from '../../tasks/tasks.ts';
import { isAnyGated } from './backstop.ts';
import { clearDownload } from './cleared-downloads.ts';
import { isLockedDown } from './lockdown.ts';
import { CAN_PAUSE_REQUESTS } from './platform.ts';
import { holdsPrivateValue } from './private-values.ts';
import { installRules } from './rule-sets.ts';
import { isForAnyTab, isNavigation, type Pass, passRules } from './rules.ts';

const LIFETIME_MS = 10_000;
type Seen = Pick<WebRequest.OnBeforeRequestDetailsType, 'tabId' | 'method' | 'url' | 'type'>;

const passes = new Set<Pass>();

/** Lets one request that was already judged through the backstop. Resolves when the pass is in force. */
export async function grantPass(request: Pass): Promise<void> {
  await ready;
  const url = withoutFragment(URL.parse(request.url)?.href ?? '');
  if (request.via === 'download') clearDownload(url);
  if (!/^(?:http|ws)s?:/.test(url)) return;
  const pass = { ...request, url, method: request.method.toUpperCase() };
  if (!isAnyGated() || !(CAN_PAUSE_REQUESTS || (await meetsRule(pass)))) return;
  passes.add(pass);
  try {
    await installPasses();
  } finally {
    setTimeout(() => revoke(pass), LIFETIME_MS);
  }
}

/** Uses up the pass for this request, if there is one. */
export function takePass(seen: Seen): boolean {
  const pass = [...passes].find((each) => each.method === seen.method.toUpperCase() && covers(each, seen));
  if (pass) revoke(pass);
  return pass !== undefined;
}

/** The browser asks a server's leave before some requests, and that must not use up their pass. */
export const isPassedPreflight = (seen: Seen): boolean =>
  seen.method === 'OPTIONS' && [...passes].some((pass) => covers(pass, seen));

/** Also clears the rules of passes that a stopped worker left behind. */
export async function installPasses(): Promise<void> {
  if (CAN_PAUSE_REQUESTS) return;
  // Chrome reports every request to a listener, so there is one only while a pass waits to be used.
  const { onBeforeRequest } = browser.webRequest;
  if (passes.size === 0) onBeforeRequest.removeListener(noteUse);
  else if (!onBeforeRequest.hasListener(noteUse)) onBeforeRequest.addListener(noteUse, { urls: ['<all_urls>'] });
  await installRules('passes', () => [...passes].flatMap(passRules));
}

function noteUse(seen: Seen): undefined {
  // The detour's own listener sees to navigations.
  if (!seen.type.endsWith('_frame')) takePass(seen);
}

function revoke(pass: Pass): void {
  if (passes.delete(pass)) installPasses().catch(console.error);
}

function covers(pass: Pass, { tabId, url, type }: Seen): boolean {
  const isSameKind = pass.via === 'download' || isNavigation(pass.via) === type.endsWith('_frame');
  return isSameKind && pass.url === withoutFragment(url) && (isForAnyTab(pass) || pass.tabId === tabId);
}

/** A Chrome rule takes some milliseconds to install, which most requests can be spared. */
async function meetsRule({ tabId, method, url, via }: Pass): Promise<boolean> {
  if (isNavigation(via) || via === 'download' || isLockedDown(tabId)) return true;
  if (isListed(hostOf(url), suspiciousHosts()) || holdsPrivateValue(url)) return true;
  if (method === 'GET' || method === 'HEAD') return false;
  const frames = await browser.webNavigation.getAllFrames({ tabId }).catch(() => null);
  return !frames || frames.some((frame) => siteOfAddress(frame.url) !== siteOfAddress(url));
}
