import browser from 'webextension-polyfill';
import { isCheckable } from './address.ts';
import type { Tab } from './tab.ts';

const PROBE_PATIENCE_MS = 2000;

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
  const probe = browser.scripting.executeScript({
    target: { tabId: tab.id, frameIds: [frame.frameId] },
    injectImmediately: true,
    func: () => document.documentElement.outerHTML === '<html><head></head><body></body></html>',
  });
  const late = new Promise<[]>((resolve) => setTimeout(resolve, PROBE_PATIENCE_MS, []));
  const [outcome] = await Promise.race([probe.catch(() => []), late]);
  return outcome?.result === true;
}
