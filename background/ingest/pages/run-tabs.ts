import browser from 'webextension-polyfill';
import type { LinkParams } from '../../../core/protocol/link.ts';
import { markedBlank } from '../../../core/protocol/tabs.ts';
import { sleep } from '../../../core/util/timeout.ts';
import { whenReady } from '../../platform/state.ts';
import { boundTabs, inheritTask, setTabTask } from '../../tasks/tab-tasks.ts';
import { noticeChanges, onTasksChanged, stateOf, taskById, tasksApplied } from '../../tasks/tasks.ts';
import { reconcileEarlyFlags } from '../shield/early-flags.ts';

const ATTEMPTS = 200;
const PAUSE_MS = 25;

/** Must run in the background's first turn. */
export function followRunTabs(): void {
  browser.webNavigation.onCreatedNavigationTarget.addListener(({ tabId, sourceTabId }) =>
    whenReady(() => Promise.all([inheritTask(tabId, sourceTabId), noticeChanges()])),
  );
  browser.tabs.onReplaced.addListener((added, removed) =>
    whenReady(() => inheritTask(added, removed).then(noticeChanges)),
  );
  browser.tabs.onRemoved.addListener((tabId) => whenReady(() => setTabTask(tabId, undefined)));
  onTasksChanged(closeTabsOfEndedRuns);
}

export async function bindTab({ taskId, mark }: LinkParams<'tab.bind'>): Promise<null> {
  if (stateOf(taskId).owner !== 'gateway') throw new Error('Only a run can own a tab.');
  await setTabTask(await findTab(markedBlank(mark)), taskId);
  noticeChanges();
  await Promise.all([reconcileEarlyFlags(), tasksApplied()]);
  return null;
}

/** Left open, they would fall to the browser's task, which is not gated. */
async function closeTabsOfEndedRuns(): Promise<void> {
  const orphans = boundTabs().filter(([, taskId]) => !taskById(taskId));
  // Not awaited: a page may put off its closing.
  for (const [tabId] of orphans) browser.tabs.remove(tabId).catch(() => {});
  await reconcileEarlyFlags();
}

/** A blank tab's address is hidden from the list of tabs, and its frame is listed only once it has loaded. */
async function findTab(url: string): Promise<number> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    for (const { id: tabId } of (await browser.tabs.query({})).reverse()) {
      if (tabId === undefined) continue;
      const frame = await browser.webNavigation.getFrame({ tabId, frameId: 0 }).catch(() => null);
      if (frame?.url === url) return tabId;
    }
    await sleep(PAUSE_MS);
  }
  throw new Error('The new tab was not found.');
}
