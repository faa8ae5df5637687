import browser from 'webextension-polyfill';
import type { Verdict } from '../../core/record.ts';
import type { TabView } from '../../core/ui-messages.ts';

/** Each has its own sign, so that colour is never the only difference. */
const BADGES: Record<Verdict | 'checking' | 'unchecked', { text: string; color: string; title: string }> = {
  trusted: { text: '✓', color: '#17734f', title: 'Trusted: no trap found' },
  caution: { text: '?', color: '#946000', title: 'Caution' },
  suspicious: { text: '!', color: '#bf2a2a', title: 'Suspicious: instructions aimed at an agent' },
  blocked: { text: '✕', color: '#6f1630', title: 'Blocked' },
  checking: { text: '…', color: '#5b6673', title: 'Checking this page' },
  unchecked: { text: '', color: '#5b6673', title: 'This page is not checked' },
};

export async function showBadge(tabId: number, view: TabView): Promise<void> {
  const pending = view.state === 'unchecked' ? 'unchecked' : 'checking';
  const { text, color, title } = BADGES[view.state === 'checked' ? view.record.integrityVerdict : pending];
  // These fail only when the tab has just closed.
  await Promise.allSettled([
    browser.action.setBadgeText({ tabId, text }),
    browser.action.setBadgeBackgroundColor({ tabId, color }),
    browser.action.setBadgeTextColor({ tabId, color: '#ffffff' }),
    browser.action.setTitle({ tabId, title: `Sightline – ${title}` }),
  ]);
}
