import browser from 'webextension-polyfill';
import { lastingVerdict, STILL_CHECKING } from '../../core/assessment/verdict.ts';
import type { ContentRecord } from '../../core/record.ts';
import { settingsOf } from '../store/workspace.ts';
import { routeOf } from '../tabs/address.ts';
import { askFrame } from '../tabs/ask-frame.ts';
import { TOP_FRAME } from '../tabs/page.ts';
import { rollCall } from '../tabs/roll-call.ts';
import { type Tab, tabs } from '../tabs/tab.ts';
import type { TaskState } from '../tasks/state.ts';
import { taskForTab } from '../tasks/tasks.ts';

const PATIENCE_MS = 2000;

export interface ShownPage {
  tabId: number;
  /** Unset for a page that has not reported. */
  record?: ContentRecord;
}

/** Playwright names its page only when that has changed. */
const lastShown = new WeakMap<TaskState, Tab[]>();

/** `fallback`, if a page hangs. */
export function briefly<Result>(work: Promise<Result>, fallback: Result): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, PATIENCE_MS, fallback);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

async function tabsAt(own: Tab[], address: string): Promise<Tab[]> {
  if (own.length < 2) return own;
  const open = await browser.tabs.query({});
  return own.filter((tab) => open.some(({ id, url = '' }) => id === tab.id && routeOf(url) === routeOf(address)));
}

async function hearOut(tab: Tab): Promise<void> {
  const frameIds = new Set([TOP_FRAME, ...(tab.page?.frameIds ?? [])]);
  await Promise.all([...frameIds].map((frameId) => askFrame(tab.id, frameId, { kind: 'frame.flush' })));
  if (!tab.page?.isSettled) await rollCall(tab, 'missing');
}

/** The pages that a result shows, once they have reported. An open dialog keeps a page from answering. */
export async function shownPages(
  state: TaskState,
  address: string | undefined,
  canAnswer: boolean,
): Promise<ShownPage[]> {
  const own = [...tabs.values()].filter(({ id }) => taskForTab(id).taskId === state.task.taskId);
  const known = address ? await tabsAt(own, address) : (lastShown.get(state) ?? []).filter((tab) => own.includes(tab));
  const shown = known.length > 0 ? known : own;
  lastShown.set(state, shown);
  if (canAnswer) await briefly(Promise.all(shown.map(hearOut)), []);
  return shown.map(({ id, page }) => {
    const record = page?.record(settingsOf(state.task));
    if (!record) return { tabId: id };
    // All that the page held when Playwright read it has been reported, even if it is still loading.
    const riskSignals = record.riskSignals.filter(({ reason }) => reason !== STILL_CHECKING);
    return { tabId: id, record: { ...record, riskSignals, integrityVerdict: lastingVerdict(record) } };
  });
}
