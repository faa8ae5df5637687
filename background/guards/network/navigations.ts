import browser from 'webextension-polyfill';
import type { PageRequest } from '../../../core/model/page-request.ts';
import { boundTaskId } from '../../tasks/tab-tasks.ts';
import { isLinkAsGiven, judgeAsForm, tellHeld } from '../pages/frames.ts';
import { judgeRequest, type Place } from '../pages/judge.ts';
import { interstitialAddress, originOf } from './addresses.ts';
import type { Payload } from './bodies.ts';
import { clearIfProgram } from './cleared-downloads.ts';
import { keepHold, type Refusal } from './holds.ts';

export interface Navigation {
  tabId: number;
  frameId: number;
  method: string;
  url: string;
  /** The address or origin of the page that started it. Unset for a typed address. */
  initiator?: string;
  payload: Payload;
}

export type Course =
  { to: 'destination'; formPage?: string } | { to: 'nowhere' } | { to: 'interstitial'; address: string };

/** Decides where a paused navigation ends, in either browser. */
export async function judgeNavigation(navigation: Navigation): Promise<Course> {
  const { tabId, frameId, method, url, initiator, payload } = navigation;
  const via = frameId === 0 ? 'navigation' : 'frame';
  const asForm = initiator && originOf(initiator) === originOf(url) ? judgeAsForm(tabId, method, url) : undefined;
  const [tab, actor, formPage] = await Promise.all([tabOrNothing(tabId), actorOf(navigation), asForm]);
  if (formPage !== undefined) return formPage === false ? { to: 'nowhere' } : { to: 'destination', formPage };
  const request: PageRequest = { via, method, url, actor, ...payload };
  const from = /^https?:/.test(initiator ?? '') ? originOf(initiator) : '';
  const place = { tabId, frameId, from, isPrivate: tab?.incognito ?? false };
  const outcome = await judgeRequest(request, place);
  if (outcome.decision !== 'allow') return stop(request, place, outcome, initiator);
  clearIfProgram(url);
  return { to: 'destination' };
}

/** A page that started the navigation stays, with all that was typed. Otherwise the tab must end somewhere. */
export async function stop(request: PageRequest, place: Place, refusal: Refusal, initiator?: string): Promise<Course> {
  const shown = await shownAddress(place.tabId);
  const isPageBehind =
    initiator !== undefined && !/^\w+-extension:/.test(initiator) && /^(?:https?|file|blob|data):/.test(shown);
  // A run's agent is told by its gateway, and is kept off the extension's pages.
  if (place.frameId === 0 && place.tabId >= 0 && !isPageBehind && !boundTaskId(place.tabId)) {
    return { to: 'interstitial', address: interstitialAddress(await keepHold(request, place, refusal)) };
  }
  if (refusal.decision === 'wait') await keepHold(request, place, refusal, shown);
  tellHeld(place.tabId, refusal);
  return { to: 'nowhere' };
}

export async function shownAddress(tabId: number): Promise<string> {
  return (await tabOrNothing(tabId))?.url ?? '';
}

export async function tabOrNothing(tabId: number): Promise<browser.Tabs.Tab | undefined> {
  return tabId < 0 ? undefined : browser.tabs.get(tabId).catch(() => undefined);
}

async function actorOf({ tabId, frameId, method, url }: Navigation): Promise<PageRequest['actor']> {
  if (method !== 'GET') return 'agent';
  if (await isLinkAsGiven(tabId, url)) return 'link';
  return frameId === 0 ? 'agent' : 'page';
}
