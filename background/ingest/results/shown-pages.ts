import browser from 'webextension-polyfill';
import { isLasting, lastingVerdict } from '../../../core/assessment/verdict.ts';
import type { ContentRecord } from '../../../core/model/record.ts';
import { withTimeout } from '../../../core/util/timeout.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import type { TaskState } from '../../tasks/state.ts';
import { taskForTab } from '../../tasks/tasks.ts';
import { pollFrames } from '../pages/poll-frames.ts';
import { routeOf } from '../tabs/address.ts';
import { askFrame } from '../tabs/ask-frame.ts';
import { TOP_FRAME } from '../tabs/page.ts';
import { type Tab, tabs } from '../tabs/tab.ts';

/** A page that hangs must not keep a result waiting. */
export const PATIENCE_MS = 2000;

export interface ShownPage {
  tabId: number;
  /** Unset for a page that has not reported. */
  record?: ContentRecord;
}

/** Playwright names its page only when that has changed. */
const lastShown = new WeakMap<TaskState, Tab[]>();

async function tabsAt(own: Tab[], address: string): Promise<Tab[]> {
  if (own.length < 2) return own;
  const open = await browser.tabs.query({});
  return own.filter((tab) => open.some(({ id, url = '' }) => id === tab.id && routeOf(url) === routeOf(address)));
}

async function hearOut(tab: Tab): Promise<void> {
  const frameIds = new Set([TOP_FRAME, ...(tab.page?.frameIds ?? [])]);
  await Promise.all([...frameIds].map((frameId) => askFrame(tab.id, frameId, { kind: 'frame.flush' })));
  if (!tab.page?.isSettled) await pollFrames(tab, 'missing');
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
  if (canAnswer) await withTimeout(Promise.all(shown.map(hearOut)), PATIENCE_MS, []);
  return shown.map(({ id, page }) => {
    const record = page?.record(settingsOf(state.task));
    if (!record) return { tabId: id };
    // All that the page held when Playwright read it has been reported, even if it is still loading.
    const riskSignals = record.riskSignals.filter(isLasting);
    return { tabId: id, record: { ...record, riskSignals, integrityVerdict: lastingVerdict(record) } };
  });
}
