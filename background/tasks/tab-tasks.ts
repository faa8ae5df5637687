import { SessionMap } from '../platform/session.ts';

/** The tabs that belong to a gateway's run. Any other is the browser's. */
const taskIds = new SessionMap<number, string>('tabs-of-runs');

export const boundTaskId: (tabId: number) => string | undefined = taskIds.get;
export const boundTabs: () => [tabId: number, taskId: string][] = taskIds.entries;

export async function setTabTask(tabId: number, taskId: string | undefined): Promise<void> {
  if (taskIds.get(tabId) !== taskId) await taskIds.set(tabId, taskId);
}

export const inheritTask = (tabId: number, openerId: number): Promise<void> =>
  setTabTask(tabId, boundTaskId(openerId) ?? boundTaskId(tabId));
