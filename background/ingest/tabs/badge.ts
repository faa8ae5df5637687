import browser from 'webextension-polyfill';
import type { Verdict } from '../../../core/model/record.ts';
import type { TabView } from '../../../core/protocol/ui.ts';
import { isStorageFull } from '../../storage/health.ts';

interface Badge {
  text: string;
  color: string;
  title: string;
}

/** Each has its own sign, so that colour is never the only difference. */
const BADGES: Record<Verdict | 'checking' | 'unchecked', Badge> = {
  trusted: { text: '✓', color: '#17734f', title: 'Trusted: no trap found' },
  caution: { text: '?', color: '#946000', title: 'Caution' },
  suspicious: { text: '!', color: '#bf2a2a', title: 'Suspicious: instructions aimed at an agent' },
  blocked: { text: '✕', color: '#6f1630', title: 'Blocked' },
  checking: { text: '…', color: '#5b6673', title: 'Checking this page' },
  unchecked: { text: '', color: '#5b6673', title: 'This page is not checked' },
};

const FULL: Badge = { text: 'FULL', color: '#bf2a2a', title: 'Storage is full, so actions are refused' };

let waiting: Badge | undefined;

/** While requests wait, their number takes the place of every tab's verdict. Tabs must then be shown again. */
export async function showWaiting(count: number): Promise<void> {
  const title = count === 1 ? '1 action waits for you' : `${count} actions wait for you`;
  waiting = count > 0 ? { text: String(count), color: '#16507a', title } : undefined;
  await paint(waiting ?? BADGES.unchecked);
}

export async function showBadge(tabId: number, view: TabView): Promise<void> {
  const pending = view.state === 'unchecked' ? 'unchecked' : 'checking';
  await paint(waiting ?? BADGES[view.state === 'checked' ? view.record.integrityVerdict : pending], tabId);
}

async function paint(badge: Badge, tabId?: number): Promise<void> {
  const { text, color, title } = isStorageFull() ? FULL : badge;
  // These fail only when the tab has just closed.
  await Promise.allSettled([
    browser.action.setBadgeText({ tabId, text }),
    browser.action.setBadgeBackgroundColor({ tabId, color }),
    browser.action.setBadgeTextColor({ tabId, color: '#ffffff' }),
    browser.action.setTitle({ tabId, title: `Sightline – ${title}` }),
  ]);
}
