import browser from 'webextension-polyfill';
import type { GateNews } from '../../core/gate-messages.ts';
import type { Outcome } from '../../core/policy/decision.ts';
import { isGated } from '../../core/task/task.ts';
import { onSettled, withdraw } from '../approvals/queue.ts';
import { pendingRequests } from '../approvals/store.ts';
import { whenReady } from '../ready.ts';
import { deliverOrders } from '../shield/deliver.ts';
import { activeTasks, onTasksChanged } from '../tasks/tasks.ts';

const TOP_FRAME = 0;
/** A page that is busy or already gone must not keep a navigation waiting. */
const PATIENCE_MS = 1000;

function tell(tabId: number, news: GateNews, frameId?: number): Promise<unknown> {
  return browser.tabs.sendMessage(tabId, news, frameId === undefined ? {} : { frameId }).catch(() => undefined);
}

/** Says so in the top frame, where an agent reads it even if a small frame acted. */
export function tellHeld(tabId: number, outcome: Outcome): void {
  if (outcome.decision === 'allow' || tabId < 0) return;
  const requestId = outcome.decision === 'wait' ? outcome.requestId : undefined;
  void tell(tabId, { kind: 'frame.held', requestId, reasons: outcome.reasons }, TOP_FRAME);
}

export async function isLinkAsGiven(tabId: number, url: string): Promise<boolean> {
  if (tabId < 0) return false;
  const timeout = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  return (await Promise.race([tell(tabId, { kind: 'frame.link', url }, TOP_FRAME), timeout])) === true;
}

export function keepFramesInformed(): void {
  let wasGated: boolean | undefined;
  onTasksChanged(() => {
    const isGatedNow = activeTasks().some(isGated);
    // Not awaited: a frame answers its order only once its own report, which may have caused this, is answered.
    if (isGatedNow !== wasGated) deliverOrders(() => true).catch(console.error);
    wasGated = isGatedNow;
  });
  browser.tabs.onRemoved.addListener((tabId) =>
    whenReady(() => Promise.all(pendingRequests().map(({ id, tabId: held }) => held === tabId && withdraw(id)))),
  );
  onSettled(({ id, state, tabId, reason }) => {
    if (tabId === undefined || tabId < 0) return;
    const mayRetry = state === 'approved' || state === 'lifted';
    void tell(tabId, {
      kind: 'frame.settled',
      requestId: id,
      mayRetry,
      reason: reason ?? 'The operator did not approve it.',
    });
  });
}
