import browser from 'webextension-polyfill';
import { unreadable } from '../../../core/files/file-reading.ts';
import { alarmSite, isFalseAlarm } from '../../storage/false-alarms.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { taskForTab } from '../../tasks/tasks.ts';
import { readFile } from '../files/read.ts';
import { feedReport } from '../tabs/feed.ts';
import { listFrames } from '../tabs/frames.ts';
import { recall } from '../tabs/memory.ts';
import { Page, TOP_FRAME } from '../tabs/page.ts';
import { publish, publishSoon } from '../tabs/publish.ts';
import { isOpen, type Tab } from '../tabs/tab.ts';
import { fetchAgain } from './fetch.ts';
import { responseShownIn } from './responses.ts';

/** The seen text of each PDF, for as long as its tab shows it. */
const readings = new WeakMap<Page, Promise<string>>();

export const pdfTextOf = ({ page }: Tab): Promise<string> | undefined => page && readings.get(page);

const topFrameOf = async (tab: Tab) => (await listFrames(tab)).find(({ frameId }) => frameId === TOP_FRAME);

/** No content script runs in Firefox's viewer, so nothing has reported a page. */
async function openViewerPage(tab: Tab): Promise<void> {
  const { navigations } = tab;
  const top = await topFrameOf(tab);
  // Firefox may report the load as failed when its viewer takes over, so only the response counts.
  const response = top && responseShownIn(tab.id, top.url);
  if (!response) return;
  const { incognito: isPrivate } = await browser.tabs.get(tab.id);
  if (tab.page || tab.navigations !== navigations) return;
  const { url, key: documentKey } = response;
  const { workspaceId } = taskForTab(tab.id);
  const isExcused = (digest: string): boolean => isFalseAlarm(alarmSite(url), digest);
  const { detector } = settingsOf(workspaceId);
  tab.page = new Page({ workspaceId, documentKey, url, isPrivate, detector, isExcused }, recall(tab.id, documentKey));
  tab.page.expectPdf();
}

async function read(tab: Tab, page: Page): Promise<string> {
  publishSoon(tab);
  const { taskId } = taskForTab(tab.id);
  const { url } = page;
  const [response, details] = await Promise.all([responseShownIn(tab.id, url), browser.tabs.get(tab.id)]);
  const fetched = await fetchAgain(url, response?.method, details);
  const { detector } = settingsOf(taskForTab(tab.id));
  const reading =
    'bytes' in fetched
      ? await readFile({ bytes: fetched.bytes, name: 'tab.pdf', detector })
      : unreadable(fetched.problem);
  const examined = page.applyPdf(reading);
  // Even if the tab has moved on, its task has met the file.
  if (taskForTab(tab.id).taskId === taskId) feedReport(tab.id, page, { url, topUrl: url, isTop: true, examined });
  if (isOpen(tab) && tab.page === page) await publish(tab);
  return reading.text;
}

/** Reads the PDF that the tab shows, once. False if it shows none. */
export async function readShownPdf(tab: Tab): Promise<boolean> {
  if (!tab.page && import.meta.env.MODE === 'firefox') await openViewerPage(tab);
  const { page } = tab;
  if (!page?.showsPdf) return false;
  const reading = readings.get(page) ?? read(tab, page);
  readings.set(page, reading);
  await reading;
  // The viewer's frames are the browser's own.
  page.awaitsPoll = false;
  return true;
}
