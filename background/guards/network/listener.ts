import browser, { type WebRequest } from 'webextension-polyfill';
import { hostOf, isListed } from '../../../core/hosts.ts';
import type { PageRequest } from '../../../core/model/page-request.ts';
import { ready } from '../../platform/state.ts';
import { currentSettings } from '../../storage/workspaces.ts';
import { tellHeld } from '../pages/frames.ts';
import { judgeRequest } from '../pages/judge.ts';
import { originOf, WEB_ADDRESSES } from './addresses.ts';
import { isAnyGated } from './backstop.ts';
import { payloadOfEvent } from './bodies.ts';
import { judgeResponse } from './downloads.ts';
import { isLockedDown } from './lockdown.ts';
import { type Course, judgeNavigation } from './navigations.ts';
import { isPassedPreflight, takePass } from './passes.ts';
import { NAVIGATIONS } from './rules.ts';

type Details = WebRequest.OnBeforeRequestDetailsType;
type Answer = WebRequest.BlockingResponse;

const GO: Answer = {};
const CANCEL: Answer = { cancel: true };
const VIA: Partial<Record<Details['type'], PageRequest['via']>> = {
  xmlhttprequest: 'fetch',
  beacon: 'beacon',
  ping: 'beacon',
  websocket: 'websocket',
};

/** Firefox wakes a stopped background only for listeners of its first turn, so these are there even when idle. */
export function pauseRequests(): void {
  browser.webRequest.onBeforeRequest.addListener(
    (details) => failClosed(() => answerRequest(details)),
    { urls: [...WEB_ADDRESSES, 'ws://*/*', 'wss://*/*'] },
    ['blocking', 'requestBody'],
  );
  browser.webRequest.onHeadersReceived.addListener(
    (details) => failClosed(async () => (isAnyGated() ? follow(await judgeResponse(details)) : GO)),
    { urls: WEB_ADDRESSES, types: [...NAVIGATIONS] },
    ['blocking', 'responseHeaders'],
  );
}

async function failClosed(work: () => Promise<Answer>): Promise<Answer> {
  try {
    await ready;
    return await work();
  } catch (error) {
    console.error(error);
    return CANCEL;
  }
}

async function answerRequest(details: Details): Promise<Answer> {
  const { tabId, frameId, method, url, type, originUrl } = details;
  const isNavigation = type === 'main_frame' || type === 'sub_frame';
  if (!isNavigation && !isFromWeb(details)) return GO;
  const isDenied = isListed(hostOf(url), currentSettings().deniedHosts);
  if (!isDenied && (!isAnyGated() || takePass(details) || isPassedPreflight(details))) return GO;
  const payload = payloadOfEvent(details);
  if (isNavigation)
    return follow(await judgeNavigation({ tabId, frameId, method, url, initiator: originUrl, payload }));
  if (isDenied || isLockedDown(tabId)) return CANCEL;
  const outcome = await judgeRequest(
    // A preflight gives away its address and no more.
    { via: VIA[type] ?? 'resource', method: method === 'OPTIONS' ? 'GET' : method, url, actor: 'page', ...payload },
    { tabId, frameId, from: originOf(originUrl), isPrivate: details.incognito ?? false },
  );
  if (outcome.decision === 'allow') return GO;
  if (outcome.decision === 'wait') tellHeld(tabId, outcome);
  return CANCEL;
}

/** Leaves out what the browser and extensions, this one included, fetch for themselves. */
function isFromWeb({ tabId, originUrl }: Details): boolean {
  return originUrl === undefined ? tabId >= 0 : !originUrl.startsWith('moz-extension:');
}

function follow(course: Course): Answer {
  if (course.to === 'interstitial') return { redirectUrl: course.address };
  return course.to === 'destination' ? GO : CANCEL;
}
