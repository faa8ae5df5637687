import browser from 'webextension-polyfill';
import { whenReady } from '../../platform/state.ts';
import { notePageShown } from '../../tasks/open-pages.ts';
import { forget } from '../tabs/memory.ts';
import { TOP_FRAME } from '../tabs/page.ts';
import { publish, publishPending } from '../tabs/publish.ts';
import { unmarkRestored } from '../tabs/restored.ts';
import { tabById, tabs } from '../tabs/tab.ts';
import { pollFramesSoon } from './poll-frames.ts';
import { awaitFrame } from './reports.ts';

const LATE_MESSAGES_MS = 5000;

interface FrameEvent {
  tabId: number;
  frameId: number;
  url: string;
  documentLifecycle?: string;
}

export function followNavigation(): void {
  const { onCommitted, onCompleted, onErrorOccurred, onHistoryStateUpdated } = browser.webNavigation;
  onCommitted.addListener(inShownPages(documentReplaced));
  onCompleted.addListener(inShownPages(loadEnded));
  onErrorOccurred.addListener(inShownPages(loadFailed));
  onHistoryStateUpdated.addListener(inShownPages(routeChanged));
  browser.tabs.onRemoved.addListener((tabId) => whenReady(() => tabClosed(tabId)));
  browser.tabs.onReplaced.addListener((_added, removed) => whenReady(() => tabClosed(removed)));
}

function inShownPages(handle: (event: FrameEvent) => unknown): (event: FrameEvent) => void {
  return (event) => {
    const { tabId, documentLifecycle = 'active' } = event;
    if (tabId >= 0 && documentLifecycle === 'active') whenReady(() => handle(event));
  };
}

async function documentReplaced({ tabId, frameId }: FrameEvent): Promise<void> {
  const tab = tabById(tabId);
  tab.resends.delete(frameId);
  if (frameId !== TOP_FRAME) return awaitFrame(tab, frameId);
  publishPending(tab);
  tab.page = undefined;
  notePageShown(tabId, undefined);
  tab.obstacle = undefined;
  tab.navigations++;
  for (const failed of tab.failedLoads.keys()) if (failed !== TOP_FRAME) tab.failedLoads.delete(failed);
  pollFramesSoon(tab);
  await Promise.all([unmarkRestored(tabId), publish(tab)]);
}

function loadEnded({ tabId }: FrameEvent): void {
  // Closing a tab aborts its loads, and must not bring its state back.
  const tab = tabs.get(tabId);
  if (tab) pollFramesSoon(tab);
}

function loadFailed(event: FrameEvent): void {
  tabs.get(event.tabId)?.failedLoads.set(event.frameId, event.url);
  loadEnded(event);
}

function routeChanged({ tabId, frameId }: FrameEvent): void {
  // Browsers may clear a tab's badge on a route change, and a poll ends by setting it again.
  if (frameId === TOP_FRAME) pollFramesSoon(tabById(tabId));
}

function tabClosed(tabId: number): Promise<void> {
  // A report that was already on its way still counts, but it brings the tab's state back.
  setTimeout(() => whenReady(() => tabs.has(tabId) && dropTab(tabId)), LATE_MESSAGES_MS);
  return dropTab(tabId);
}

async function dropTab(tabId: number): Promise<void> {
  const tab = tabs.get(tabId);
  if (tab) {
    publishPending(tab);
    clearTimeout(tab.pollTimer);
    tabs.delete(tabId);
  }
  notePageShown(tabId, undefined);
  await Promise.all([forget(tabId), unmarkRestored(tabId)]);
}
