import browser from 'webextension-polyfill';
import { SessionMap } from '../../platform/session.ts';
import { whenReady } from '../../platform/state.ts';
import { CAN_PAUSE_REQUESTS } from './platform.ts';
import { installRules } from './rule-sets.ts';
import { sealRule } from './rules.ts';

const tabs = new SessionMap<number, true>('locked-down-tabs');

export const isSealed: (tabId: number) => boolean = tabs.has;

/** Until a tab that is locked down navigates, only navigations and passed requests may leave it. */
export async function sealTab(tabId: number, isOn: boolean): Promise<void> {
  if (isOn || tabs.has(tabId)) await Promise.all([tabs.set(tabId, isOn || undefined), installLockdowns()]);
}

async function installLockdowns(): Promise<void> {
  if (!CAN_PAUSE_REQUESTS) await installRules('seals', () => tabs.entries().map(([tabId]) => sealRule(tabId)));
}

export async function unsealAll(): Promise<void> {
  await Promise.all([tabs.deleteWhere(() => true), installLockdowns()]);
}

export function unsealOnLeaving(): void {
  const unseal = (tabId: number): void => whenReady(() => sealTab(tabId, false));
  browser.tabs.onRemoved.addListener(unseal);
  browser.webNavigation.onCommitted.addListener(({ tabId, frameId }) => frameId === 0 && unseal(tabId));
}
