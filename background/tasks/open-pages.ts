import browser from 'webextension-polyfill';
import { scheduleLapse } from './lapse.ts';
import { browserTask, recordEvent, waitFor } from './tasks.ts';

const KEY = 'openTraps';

/** The tainting record that each tab shows. Session storage outlives a stopped worker, but not a restart. */
const byTab = new Map<number, string>();

export async function loadOpenPages(): Promise<void> {
  const stored = (await browser.storage.session.get(KEY))[KEY] as [number, string][] | undefined;
  for (const [tabId, recordId] of stored ?? []) byTab.set(tabId, recordId);
}

/** Pages that were open when the browser stopped count as closed now. */
export async function closeVanishedPages(): Promise<void> {
  const open = new Set(byTab.values());
  const gone = browserTask().taints.filter(({ recordId }) => !open.has(recordId));
  await Promise.all(gone.map(({ recordId }) => close(recordId)));
}

/** `recordId` is undefined unless the tab now shows a trap. */
export function notePageShown(tabId: number, recordId: string | undefined): void {
  const previous = byTab.get(tabId);
  if (previous === recordId) return;
  if (recordId) byTab.set(tabId, recordId);
  else byTab.delete(tabId);
  waitFor(
    Promise.all([browser.storage.session.set({ [KEY]: [...byTab] }), previous && close(previous).then(scheduleLapse)]),
  );
}

function close(recordId: string): Promise<void> {
  return recordEvent(browserTask().taskId, { kind: 'closed', recordId, at: Date.now() });
}
