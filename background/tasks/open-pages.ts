import { SessionMap } from '../platform/session.ts';
import { scheduleLapse } from './lapse.ts';
import { browserTask, recordEvent, waitFor } from './tasks.ts';

/** The tainting record that each tab shows. */
const byTab = new SessionMap<number, string>('open-traps', { isOptional: true });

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
  waitFor(Promise.all([byTab.set(tabId, recordId), previous && close(previous).then(scheduleLapse)]));
}

function close(recordId: string): Promise<void> {
  return recordEvent(browserTask().taskId, { kind: 'closed', recordId, at: Date.now() });
}
