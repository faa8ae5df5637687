import browser from 'webextension-polyfill';
import { originOf } from './addresses.ts';

/** Browsers send `Sec-Fetch-Site` to these alone. */
const SECURE = /^(?:https:|http:\/\/(?:(?:[^/]+\.)?localhost|127\.[\d.]+|\[::1\])[:/])/;
const MAX_REMEMBERED = 200;

/** By request id. A redirect that comes back from another origin is still that origin's doing. */
const hasLeftOrigin = new Set<string>();

interface Hop {
  requestId: string;
  tabId: number;
  frameId: number;
  url: string;
  initiator?: string;
}

/** Call for every hop of a navigation. */
export function noteHop({ requestId, url, initiator }: Hop): void {
  if (originOf(url) === originOf(initiator)) return;
  hasLeftOrigin.add(requestId);
  for (const oldest of hasLeftOrigin) if (hasLeftOrigin.size > MAX_REMEMBERED) hasLeftOrigin.delete(oldest);
}

/** The page that started a navigation: the one in its frame, or else in the nearest frame around it of that origin. */
async function pageBehind({ tabId, frameId, url }: Hop): Promise<string | undefined> {
  const frames = (await browser.webNavigation.getAllFrames({ tabId }).catch(() => null)) ?? [];
  const byId = new Map(frames.map((frame) => [frame.frameId, frame]));
  let frame = byId.get(frameId) ?? byId.get(0);
  while (frame && originOf(frame.url) !== originOf(url)) frame = byId.get(frame.parentFrameId);
  return frame?.url;
}

/** The headers that Chrome's detour would change, for a navigation that stays within its page's origin. */
export async function ownOriginHeaders(
  hop: Hop,
  request: Request,
  formPage?: string,
): Promise<Record<string, string> | undefined> {
  const page = hasLeftOrigin.has(hop.requestId) ? undefined : (formPage ?? (await pageBehind(hop)));
  if (!page || originOf(page) !== originOf(hop.url)) return undefined;
  const { method, referrerPolicy } = request;
  const { origin, pathname, search } = new URL(page);
  const sendsPath = !/^(?:no-referrer|origin|strict-origin)$/.test(referrerPolicy);
  return {
    ...(method !== 'GET' && referrerPolicy !== 'no-referrer' && { Origin: origin }),
    ...(sendsPath && { Referer: origin + pathname + search }),
    ...(SECURE.test(page) && { 'Sec-Fetch-Site': 'same-origin' }),
  };
}
