import browser, { type Scripting } from 'webextension-polyfill';
import { withTimeout } from '../../../core/util/timeout.ts';
import { isCheckable } from './address.ts';
import { PATIENCE_MS } from './ask-frame.ts';
import type { Tab } from './tab.ts';

export interface ListedFrame {
  frameId: number;
  url: string;
  errorOccurred?: boolean;
  documentLifecycle?: string;
}

/** The frames of the page on show, without those of prerendered or cached pages. */
export async function listFrames(tab: Tab): Promise<ListedFrame[]> {
  const frames: ListedFrame[] | null = await browser.webNavigation.getAllFrames({ tabId: tab.id }).catch(() => null);
  return frames?.filter(({ documentLifecycle = 'active' }) => documentLifecycle === 'active') ?? [];
}

export function shouldAnswer({ url, errorOccurred }: ListedFrame): boolean {
  return !errorOccurred && isCheckable(url);
}

export function showsErrorPage(tab: Tab, { frameId, url, errorOccurred }: ListedFrame): boolean {
  return errorOccurred === true || tab.failedLoads.get(frameId) === url;
}

/** For a frame with no content script. A lazy frame's blank stand-in has none, yet its parent can write into it. */
export async function holdsNothing(tab: Tab, frame: ListedFrame): Promise<boolean> {
  if (showsErrorPage(tab, frame)) return true;
  if (frame.url !== 'about:blank') return false;
  const outcomes = await probeForBlankness({ tabId: tab.id, frameIds: [frame.frameId] });
  return outcomes?.[0]?.result === true;
}

/**
 * Chrome lists only frames that have navigated, which leaves out lazy and `javascript:` ones. Finds those that hold
 * something, or gives undefined if the page did not answer in time.
 */
export async function findUnlisted(tab: Tab, listed: ListedFrame[]): Promise<ListedFrame[] | undefined> {
  if (browser.runtime.getURL('').startsWith('moz-extension:')) return [];
  const listedIds = new Set(listed.map(({ frameId }) => frameId));
  const outcomes = await probeForBlankness({ tabId: tab.id, allFrames: true });
  return outcomes
    ?.filter(({ frameId, result }) => result !== true && !listedIds.has(frameId))
    .map(({ frameId }) => ({ frameId, url: 'about:blank' }));
}

function probeForBlankness(target: Scripting.InjectionTarget): Promise<Scripting.InjectionResult[] | undefined> {
  // The first two tests spare a real page from being serialised.
  const func = (): boolean =>
    window !== window.top &&
    document.querySelector('head *, body *') === null &&
    document.documentElement.outerHTML === '<html><head></head><body></body></html>';
  return withTimeout(
    browser.scripting.executeScript({ target, func, injectImmediately: true }),
    PATIENCE_MS,
    undefined,
  ).catch(() => []);
}
