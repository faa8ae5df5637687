import browser from 'webextension-polyfill';
import { isCheckable } from '../tabs/address.ts';
import { askFrame } from '../tabs/ask-frame.ts';
import { findUnlisted, listFrames } from '../tabs/frames.ts';
import { TOP_FRAME } from '../tabs/page.ts';
import { type Tab, tabById } from '../tabs/tab.ts';
import { orderFor } from './order.ts';

/** Resolves once every frame has obeyed. One that misses the order gets it with its next receipt. */
export async function deliverOrder(tab: Tab): Promise<void> {
  const { navigations } = tab;
  const listed = await listFrames(tab);
  const unlisted = tab.page ? tab.page.frameIds : ((await findUnlisted(tab, listed)) ?? []).map(idOf);
  // An exception that was meant for this page must not reach the next.
  if (tab.navigations !== navigations) return;
  const url = listed.find(({ frameId }) => frameId === TOP_FRAME)?.url ?? '';
  const order = orderFor({ tabId: tab.id, url, documentKey: tab.page?.documentKey });
  const frameIds = [...new Set([...listed.map(idOf), ...unlisted])];
  await Promise.all(frameIds.map((frameId) => askFrame(tab.id, frameId, { kind: 'frame.shield', order })));
}

export async function deliverOrders(isAffected: (url: string) => boolean): Promise<void> {
  const affected = (await browser.tabs.query({})).flatMap(({ id, url = '', discarded }) =>
    id !== undefined && !discarded && isCheckable(url) && isAffected(url) ? [tabById(id)] : [],
  );
  await Promise.all(affected.map(deliverOrder));
}

function idOf({ frameId }: { frameId: number }): number {
  return frameId;
}
