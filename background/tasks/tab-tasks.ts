import browser from 'webextension-polyfill';

const KEY = 'tabTasks';

/** The tabs that belong to a gateway's run. Any other is the browser's. */
const taskIds = new Map<number, string>();

export async function loadTabTasks(): Promise<void> {
  const stored = (await browser.storage.session.get(KEY))[KEY] as [number, string][] | undefined;
  for (const [tabId, taskId] of stored ?? []) taskIds.set(tabId, taskId);
}

export const boundTaskId = (tabId: number): string | undefined => taskIds.get(tabId);
export const boundTabs = (): [tabId: number, taskId: string][] => [...taskIds];

/** Holds at once. The promise is that of its outliving a stopped worker. */
export async function setTabTask(tabId: number, taskId: string | undefined): Promise<void> {
  if (taskIds.get(tabId) === taskId) return;
  if (taskId) taskIds.set(tabId, taskId);
  else taskIds.delete(tabId);
  await browser.storage.session.set({ [KEY]: [...taskIds] });
}

export const inheritTask = (tabId: number, openerId: number): Promise<void> =>
  setTabTask(tabId, boundTaskId(openerId) ?? boundTaskId(tabId));
