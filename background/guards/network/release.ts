import browser from 'webextension-polyfill';
import { withoutFragment } from '../../../core/hosts.ts';
import type { Settlement } from '../../decisions/approvals/follow-up.ts';
import { announce } from '../../platform/announce.ts';
import { inheritTask } from '../../tasks/tab-tasks.ts';
import { judgeRequest } from '../pages/judge.ts';
import { interstitialAddress } from './addresses.ts';
import { clearIfProgram } from './cleared-downloads.ts';
import { changeHold, type Hold, withHolds } from './holds.ts';
import { shownAddress, tabOrNothing } from './navigations.ts';
import { grantPass } from './passes.ts';
import { CAN_PAUSE_REQUESTS } from './platform.ts';

/** Carries out what was decided about a request, if a navigation or a download waits on it. */
export async function settleHolds({ id: requestId, answer, mayRetry: isFreed }: Settlement): Promise<void> {
  // After a false alarm it is judged afresh, just as after an approval.
  const state = isFreed ? 'approved' : answer === 'refused' ? 'refused' : 'expired';
  const [newest] = await withHolds((holds) => {
    const waiting = holds.filter((hold) => hold.requestId === requestId && hold.state === 'waiting');
    for (const hold of waiting) hold.state = state;
    return waiting;
  });
  if (!newest) return;
  announce('held');
  // However often it was tried, one approval sends it once.
  if (isFreed) await release(newest);
}

async function release(hold: Hold): Promise<void> {
  const { id, request, place } = hold;
  // The approval stays unused, for whoever does the same again.
  if (!canResend(hold)) return changeHold(id, { state: 'repeatable' });
  const outcome = await judgeRequest(request, place);
  if (outcome.decision === 'deny') return changeHold(id, { state: 'denied', reasons: outcome.reasons });
  if (outcome.decision === 'wait') {
    return changeHold(id, { ...hold, state: 'waiting', requestId: outcome.requestId, reasons: outcome.reasons });
  }
  if (request.via === 'download') {
    await grantPass({ ...request, tabId: place.tabId });
    // Firefox would name the file after its address. Both browsers refuse a name with these signs.
    const filename = request.label?.replace(/^[.\s~]+|[.\s]+$|[\p{C}"%*/:<>?\\|]/gu, '_') || undefined;
    await browser.downloads.download({ url: request.url, filename, ...(place.isPrivate && { incognito: true }) });
    return;
  }
  clearIfProgram(request.url);
  await (place.frameId === 0 ? releaseTab(hold) : releaseFrame(hold));
}

function canResend({ request, place }: Hold): boolean {
  if (request.method === 'GET') return true;
  // In Firefox, a form posted from the interstitial never arrives.
  if (CAN_PAUSE_REQUESTS) return false;
  return request.via === 'navigation' && place.frameId === 0 && request.entries !== undefined && !request.isOpaque;
}

async function releaseTab(hold: Hold): Promise<void> {
  const { id, request, place } = hold;
  const shown = await shownAddress(place.tabId);
  const isWaiting = shown === interstitialAddress(id) || shown === hold.stayedOn;
  const tabId = isWaiting ? place.tabId : await openTabBeside(place.tabId, place.isPrivate);
  const { method, url, via } = request;
  if (method === 'GET') {
    await grantPass({ tabId, method, url, via });
    await browser.tabs.update(tabId, { url });
    return;
  }
  // Only a page can post a form, so the interstitial does.
  await grantPass({ tabId, method, url, via, headers: { Origin: place.from } });
  await changeHold(id, { request, isFormDue: true });
  if (shown !== interstitialAddress(id)) await browser.tabs.update(tabId, { url: interstitialAddress(id) });
}

/** A tab that has moved on is not taken away from what it does now. */
async function openTabBeside(tabId: number, isPrivate: boolean): Promise<number> {
  const windowId = (await tabOrNothing(tabId))?.windowId;
  if (isPrivate && windowId === undefined) throw new Error('The private tab was closed.');
  const { id } = await browser.tabs.create({ url: 'about:blank', active: false, windowId });
  if (id === undefined) throw new Error('No tab could be opened.');
  await inheritTask(id, tabId);
  return id;
}

async function releaseFrame({ request, place, stayedOn = '' }: Hold): Promise<void> {
  const { tabId, frameId } = place;
  if (withoutFragment(await shownAddress(tabId)) !== withoutFragment(stayedOn)) return;
  await grantPass({ tabId, method: request.method, url: request.url, via: request.via });
  await browser.scripting.executeScript({
    target: { tabId, frameIds: [frameId] },
    injectImmediately: true,
    func: (url: string) => location.replace(url),
    args: [request.url],
  });
}
