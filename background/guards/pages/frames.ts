import browser from 'webextension-polyfill';
import type { Outcome } from '../../../core/model/decision.ts';
import type { GateNews, GateQuestion } from '../../../core/protocol/gate.ts';
import { withTimeout } from '../../../core/util/timeout.ts';
import { followUpRequests } from '../../decisions/approvals/follow-up.ts';
import { withdraw } from '../../decisions/approvals/queue.ts';
import { pendingRequests } from '../../decisions/approvals/store.ts';
import { isWatched } from '../../decisions/engines/in-force.ts';
import { deliverOrders } from '../../ingest/shield/deliver.ts';
import { whenReady } from '../../platform/state.ts';
import { activeTasks, onTasksChanged } from '../../tasks/tasks.ts';

const TOP_FRAME = 0;
/** A page that is busy or already gone must not keep a navigation waiting. */
const PATIENCE_MS = 1000;
const PATIENCE_WITH_A_POST_MS = 10_000;

function tell(tabId: number, news: GateNews | GateQuestion, frameId?: number): Promise<unknown> {
  return browser.tabs.sendMessage(tabId, news, frameId === undefined ? {} : { frameId }).catch(() => undefined);
}

/** Says so in the top frame, where an agent reads it even if a small frame acted. */
export function tellHeld(tabId: number, outcome: Outcome): void {
  if (outcome.decision === 'allow' || tabId < 0) return;
  const requestId = outcome.decision === 'wait' ? outcome.requestId : undefined;
  void tell(tabId, { kind: 'frame.held', requestId, reasons: outcome.reasons }, TOP_FRAME);
}

const affirms = async (answer: Promise<unknown>, ms: number): Promise<boolean> =>
  (await withTimeout(answer, ms, false)) === true;

export async function isLinkAsGiven(tabId: number, url: string): Promise<boolean> {
  return tabId >= 0 && affirms(tell(tabId, { kind: 'frame.link', url }, TOP_FRAME), PATIENCE_MS);
}

/**
 * If a paused navigation is a form's, its frame has it judged, with the button and the kinds of field that only the
 * page knows, and sends it again if it has to wait. Resolves to the address of the form's page if it may go
 * on, to false if not, and to nothing if it is no form's.
 */
export async function judgeAsForm(tabId: number, method: string, url: string): Promise<string | false | undefined> {
  const patience = method === 'GET' ? PATIENCE_MS : PATIENCE_WITH_A_POST_MS;
  if (tabId < 0 || !(await affirms(tell(tabId, { kind: 'frame.form', method, url }), patience))) return undefined;
  const answer = await tell(tabId, { kind: 'frame.judge-form', method, url });
  return typeof answer === 'string' || answer === false ? answer : undefined;
}

export function keepFramesInformed(): void {
  let gatedBefore: string | undefined;
  onTasksChanged(() => {
    const gated = String(activeTasks().flatMap((task) => (isWatched(task) ? [task.taskId] : [])));
    // Not awaited: a frame answers its order only once its own report, which may have caused this, is answered.
    if (gated !== gatedBefore) deliverOrders(() => true).catch(console.error);
    gatedBefore = gated;
  });
  browser.tabs.onRemoved.addListener((tabId) =>
    whenReady(() => Promise.all(pendingRequests().map(({ id, tabId: held }) => held === tabId && withdraw(id)))),
  );
  followUpRequests(({ id: requestId, tabId = -1, mayRetry, reason }) => {
    if (tabId >= 0) void tell(tabId, { kind: 'frame.settled', requestId, mayRetry, reason });
  });
}
