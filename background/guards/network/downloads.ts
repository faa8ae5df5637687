import browser, { type Downloads, type WebRequest } from 'webextension-polyfill';
import { withoutFragment } from '../../../core/hosts.ts';
import type { PageRequest } from '../../../core/model/page-request.ts';
import { isProgram } from '../../../core/policy/programs.ts';
import { evaluateRules, strictestOf } from '../../decisions/evaluate.ts';
import { ready } from '../../platform/state.ts';
import { activeTasks } from '../../tasks/tasks.ts';
import { tellHeld } from '../pages/frames.ts';
import { judgeRequest, type Place, questionOf } from '../pages/judge.ts';
import { originOf } from './addresses.ts';
import { isAnyGated } from './backstop.ts';
import { clearDownload, isCleared, takeClearance } from './cleared-downloads.ts';
import { baseName, fileNameOf } from './file-name.ts';
import { keepHold } from './holds.ts';
import { type Course, stop } from './navigations.ts';

const MAX_LABEL_LENGTH = 200;
const REMEMBERED = 50;

type Item = Downloads.DownloadItem & { finalUrl?: string };
interface ChromeDownloads {
  onDeterminingFilename?: { addListener(listener: (item: Item, suggest: () => void) => boolean): void };
}

/** A download does not say which tab it came from. */
let navigations: { url: string; tabId: number }[] = [];
const examined = new Set<number>();

export function noteNavigation(url: string, tabId: number): void {
  navigations = [{ url: withoutFragment(url), tabId }, ...navigations].slice(0, REMEMBERED);
}

const downloadOf = (url: string, method: string, name: string): PageRequest => ({
  via: 'download',
  method,
  url,
  actor: 'agent',
  label: name.slice(-MAX_LABEL_LENGTH),
});

/** Firefox shows a response's headers before any of it is saved. */
export async function judgeResponse(details: WebRequest.OnHeadersReceivedDetailsType): Promise<Course> {
  const { tabId, frameId, method, url, originUrl, statusCode, responseHeaders = [] } = details;
  const header = (name: string): string =>
    responseHeaders.find((each) => each.name.toLowerCase() === name)?.value ?? '';
  const disposition = header('content-disposition');
  const type = header('content-type').replace(/;.*/s, '').trim().toLowerCase();
  const isShown = /^(?:text\/(?:html|plain)|image\/)/.test(type) && !/^\s*attachment/i.test(disposition);
  const name = fileNameOf(url, disposition);
  const isRedirect = statusCode >= 300 && statusCode < 400;
  if (isShown || isRedirect || !isProgram(name, type) || isCleared(url)) return { to: 'destination' };
  const request = downloadOf(url, method, name);
  const place = { tabId, frameId, from: originOf(originUrl), isPrivate: details.incognito ?? false };
  const outcome = await judgeRequest(request, place);
  if (outcome.decision !== 'allow') return stop(request, place, outcome, originUrl);
  clearDownload(url);
  return { to: 'destination' };
}

/** Catches a program once the browser has named it. */
export function watchDownloads(): void {
  const { onCreated, onChanged } = browser.downloads;
  // Chrome does not finish a download before this is answered, but skips it when a driver chooses the folder.
  (browser.downloads as ChromeDownloads).onDeterminingFilename?.addListener((item, suggest) => {
    examine(item)
      .catch(console.error)
      .finally(() => suggest());
    return true;
  });
  onCreated.addListener((item) => item.state === 'in_progress' && examine(item).catch(console.error));
  onChanged.addListener(async ({ id, filename }) => {
    if (filename) for (const item of await browser.downloads.search({ id })) await examine(item);
  });
}

/** With no recorded navigation, it may be from any tab that shows its referrer's origin, or else from any task. */
async function placeOf(request: PageRequest, unknown: Place): Promise<Place> {
  const navigation = navigations.find((each) => each.url === withoutFragment(request.url));
  if (navigation) return { ...unknown, tabId: navigation.tabId };
  const from = unknown.from || originOf(request.url);
  const tabs = (await browser.tabs.query({})).filter(({ url }) => from !== '' && originOf(url) === from);
  const places =
    tabs.length > 0
      ? tabs.map(({ id = -1 }) => ({ ...unknown, tabId: id }))
      : activeTasks().map(({ taskId }) => ({ ...unknown, taskId }));
  const weigh = (place: Place) => ({ place, ...evaluateRules(questionOf(request, place)) });
  const [first = unknown, ...others] = places;
  return strictestOf(weigh(first), others.map(weigh)).place;
}

async function examine(item: Item): Promise<void> {
  await ready;
  const { id, incognito, referrer, byExtensionId } = item;
  const name = baseName(item.filename);
  if (!name || !isAnyGated() || examined.has(id) || !isProgram(name, item.mime)) return;
  examined.add(id);
  const url = item.finalUrl || item.url;
  if (takeClearance(url) || takeClearance(item.url) || byExtensionId) return;
  const request = downloadOf(url, 'GET', name);
  const place = await placeOf(request, { tabId: -1, frameId: 0, from: originOf(referrer), isPrivate: incognito });
  const { tabId } = place;
  const outcome = await judgeRequest(request, place);
  if (outcome.decision === 'allow') return;
  // One of the two fails, as the download is either still running or complete.
  await browser.downloads.cancel(id).catch(() => {});
  await browser.downloads.removeFile(id).catch(() => {});
  if (outcome.decision === 'wait') await keepHold(request, place, outcome);
  if (tabId >= 0) tellHeld(tabId, outcome);
}
