import type { PageReport, ReportReceipt } from '../../../core/protocol/page.ts';
import type { FrameSender } from '../../platform/sender.ts';
import { alarmSite, isFalseAlarm } from '../../storage/false-alarms.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { taskForTab } from '../../tasks/tasks.ts';
import { checkImagesSoon } from '../images/automatic.ts';
import { orderFor } from '../shield/order.ts';
import { trustedAddress } from '../tabs/address.ts';
import { feedReport } from '../tabs/feed.ts';
import { recall } from '../tabs/memory.ts';
import { Page, TOP_FRAME } from '../tabs/page.ts';
import { publishPending, publishSoon } from '../tabs/publish.ts';
import { isRestored } from '../tabs/restored.ts';
import { type Tab, tabById } from '../tabs/tab.ts';
import { pollFrames, pollFramesSoon } from './poll-frames.ts';
import { withholdAgain } from './restore.ts';

export function receiveReport(report: PageReport, sender: FrameSender): ReportReceipt {
  // A prerendered or cached page is not the one in the tab. It is asked to resend when it is shown.
  if (!sender.isActive) return { resend: false, order: orderFor() };
  const { tabId, frameId, topUrl } = sender;
  const { resend } = takeIn(report, sender);
  const documentKey = frameId === TOP_FRAME ? report.documentKey : tabById(tabId).page?.documentKey;
  return { resend, order: orderFor({ tabId, url: topUrl, documentKey }) };
}

function takeIn(report: PageReport, sender: FrameSender): Pick<ReportReceipt, 'resend'> {
  const { frameId, isPrivate } = sender;
  const { documentKey } = report;
  const tab = tabById(sender.tabId);
  const url = trustedAddress(sender.url, report.url);

  if (frameId === TOP_FRAME && tab.page?.documentKey !== documentKey) {
    if (report.sequence > 0) return { resend: true };
    publishPending(tab);
    const { workspaceId } = taskForTab(tab.id);
    const origin = { workspaceId, documentKey, url, isPrivate, detector: settingsOf(workspaceId).detector };
    const site = alarmSite(url);
    const isExcused = (digest: string): boolean => isFalseAlarm(site, digest);
    tab.page = new Page({ ...origin, isExcused }, recall(tab.id, documentKey));
  }
  const { page } = tab;
  if (!page) {
    // This frame is ahead of its top frame. They are asked again, in the right order.
    tab.earlyFrames.add(frameId);
    pollFramesSoon(tab);
    return { resend: false };
  }
  if (!page.canFollow(frameId, report)) {
    awaitFrame(tab, frameId);
    return { resend: true };
  }
  if (frameId === TOP_FRAME && page.isNewRoute(url)) {
    publishPending(tab);
    // To a person, a new route is another page.
    if (isRestored(tab.id)) withholdAgain(tab).catch(console.error);
  }
  const examined = page.apply(frameId, url, report);
  feedReport(tab.id, page, { url, topUrl: sender.topUrl, isTop: frameId === TOP_FRAME, examined });
  publishSoon(tab);
  checkImagesSoon(tab);
  if (!page.isSettled) pollFramesSoon(tab);
  return { resend: false };
}

/** A decision must not go ahead of a report that was put aside. */
export async function catchUpOn(tabId: number, frameId: number): Promise<void> {
  const tab = tabById(tabId);
  if (tab.earlyFrames.has(frameId) && !tab.page?.hasHeardFrom(frameId)) await pollFrames(tab, 'missing');
  tab.earlyFrames.delete(frameId);
}

/** What a frame reported no longer describes it, so the page is unsettled until it reports afresh. */
export function awaitFrame(tab: Tab, frameId: number): void {
  if (!tab.page) return;
  tab.page.dropFrame(frameId);
  tab.page.awaitsPoll = true;
  publishSoon(tab);
  pollFramesSoon(tab);
}

/** An unreadable report leaves a hole in the frame's sequence. Asking for it again would only loop. */
export function rejectReport({ tabId, frameId }: FrameSender): void {
  const tab = tabById(tabId);
  tab.page?.setSilent(frameId, true);
  publishSoon(tab);
}
