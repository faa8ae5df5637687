import browser from 'webextension-polyfill';
import { CAN_PAUSE_REQUESTS } from './platform.ts';
import { installRules } from './rule-sets.ts';
import { sealRule } from './rules.ts';

const KEY = 'network:seals';
const sealed = new Set<number>();

export const sealsLoaded: Promise<void> = browser.storage.session.get(KEY).then((stored) => {
  for (const tabId of (stored[KEY] ?? []) as number[]) sealed.add(tabId);
}, console.error);

export const isSealed = (tabId: number): boolean => sealed.has(tabId);

/** Until a sealed tab navigates, only navigations and passed requests may leave it. */
export async function sealTab(tabId: number, toSeal: boolean): Promise<void> {
  await sealsLoaded;
  if (!toSeal && !sealed.delete(tabId)) return;
  if (toSeal) sealed.add(tabId);
  await Promise.all([
    browser.storage.session.set({ [KEY]: [...sealed] }),
    CAN_PAUSE_REQUESTS || installRules('seals', () => [...sealed].map(sealRule)),
  ]);
}

export async function unsealAll(): Promise<void> {
  await sealsLoaded;
  await Promise.all([...sealed].map((tabId) => sealTab(tabId, false)));
}

export function unsealOnLeaving(): void {
  const unseal = (tabId: number): void => void sealTab(tabId, false).catch(console.error);
  browser.tabs.onRemoved.addListener(unseal);
  browser.webNavigation.onCommitted.addListener(({ tabId, frameId }) => frameId === 0 && unseal(tabId));
}
