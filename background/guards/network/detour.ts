import browser, { type WebRequest } from 'webextension-polyfill';
import { withoutFragment } from '../../../core/hosts.ts';
import { ready } from '../../platform/state.ts';
import { detourPrefix, interstitialAddress, originOf, WEB_ADDRESSES } from './addresses.ts';
import { payloadOfRequest } from './bodies.ts';
import { noteNavigation } from './downloads.ts';
import { judgeNavigation } from './navigations.ts';
import { noteHop, ownOriginHeaders } from './own-origin.ts';
import { grantPass, takePass } from './passes.ts';
import { NAVIGATIONS } from './rules.ts';

/** How long the browser's report of a navigation and its detour wait for each other. */
const MEETING_MS = 5000;

type Sighting = WebRequest.OnBeforeRequestDetailsType & { initiator?: string };
interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

const sightings = new Set<Sighting>();
const arrivals = new EventTarget();

/** Chrome cannot pause a request, but a rule can send a navigation to this worker, which answers when it likes. */
export function answerDetours(): void {
  browser.webRequest.onBeforeRequest.addListener(noteSighting, { urls: WEB_ADDRESSES, types: [...NAVIGATIONS] });
  self.addEventListener('fetch', (event) => {
    const { request } = event as FetchEvent;
    if (request.mode !== 'navigate' || !request.url.startsWith(detourPrefix())) return;
    (event as FetchEvent).respondWith(
      answer(request).catch((error: unknown) => {
        console.error(error);
        return unchecked();
      }),
    );
  });
}

const unchecked = (): Response => Response.redirect(`${interstitialAddress()}#`, 303);

async function answer(request: Request): Promise<Response> {
  const { method } = request;
  const [sighting, payload] = await Promise.all([sightingOf(request), payloadOfRequest(request), ready]);
  // A page can open this address by itself, and then nobody knows who asks.
  if (!sighting) return unchecked();
  const { tabId, frameId, url, initiator } = sighting;
  const course = await judgeNavigation({ tabId, frameId, method, url, initiator, payload });
  if (course.to === 'interstitial') return Response.redirect(course.address, 303);
  if (course.to === 'nowhere') return new Response(null, { status: 204 });
  noteNavigation(url, tabId);
  const origin = method === 'GET' ? '' : originOf(initiator);
  const headers = (await ownOriginHeaders(sighting, request, course.formPage)) ?? { Origin: origin };
  await grantPass({ tabId, method, url, via: 'navigation', headers });
  return Response.redirect(url, 307);
}

function noteSighting(sighting: Sighting): undefined {
  noteHop(sighting);
  if (takePass(sighting)) return;
  // A frame has one navigation at a time.
  for (const old of sightings)
    if (old.tabId === sighting.tabId && old.frameId === sighting.frameId) sightings.delete(old);
  sightings.add(sighting);
  setTimeout(() => sightings.delete(sighting), MEETING_MS);
  arrivals.dispatchEvent(new Event('sighting'));
}

function sightingOf({ url, method }: Request): Promise<Sighting | undefined> {
  const wanted = withoutFragment(url);
  return new Promise((resolve) => {
    const timer = setTimeout(finish, MEETING_MS);
    function finish(sighting?: Sighting): void {
      clearTimeout(timer);
      arrivals.removeEventListener('sighting', look);
      resolve(sighting);
    }
    function look(): void {
      const found = [...sightings].findLast((each) => each.method === method && detourOf(each.url) === wanted);
      if (found && sightings.delete(found)) finish(found);
    }
    arrivals.addEventListener('sighting', look);
    look();
  });
}

/** As part of a query, an address has a few more of its characters escaped. */
const detourOf = (url: string): string => withoutFragment(new URL(detourPrefix() + url).href);
