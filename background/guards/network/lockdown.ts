import browser from 'webextension-polyfill';
import { SessionMap } from '../../platform/session.ts';
import { whenReady } from '../../platform/state.ts';
import { CAN_PAUSE_REQUESTS } from './platform.ts';
import { installRules } from './rule-sets.ts';
import { lockdownRule } from './rules.ts';

const tabs = new SessionMap<number, true>('locked-down-tabs');

export const isLockedDown: (tabId: number) => boolean = tabs.has;

/** Until a tab that is locked down navigates, only navigations and passed requests may leave it. */
export async function lockDownTab(tabId: number, isOn: boolean): Promise<void> {
  if (isOn || tabs.has(tabId)) await Promise.all([tabs.set(tabId, isOn || undefined), installLockdowns()]);
}

async function installLockdowns(): Promise<void> {
  if (!CAN_PAUSE_REQUESTS) await installRules('lockdowns', () => tabs.entries().map(([tabId]) => lockdownRule(tabId)));
}

export async function liftAllLockdowns(): Promise<void> {
  await Promise.all([tabs.deleteWhere(() => true), installLockdowns()]);
}

export function liftLockdownOnLeaving(): void {
  const lift = (tabId: number): void => whenReady(() => lockDownTab(tabId, false));
  browser.tabs.onRemoved.addListener(lift);
  browser.webNavigation.onCommitted.addListener(({ tabId, frameId }) => frameId === 0 && lift(tabId));
}
