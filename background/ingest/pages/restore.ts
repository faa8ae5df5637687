import { deliverOrder } from '../shield/deliver.ts';
import { publish } from '../tabs/publish.ts';
import { markRestored, unmarkRestored } from '../tabs/restored.ts';
import type { Tab } from '../tabs/tab.ts';
import { pollFrames } from './poll-frames.ts';

/** Gives the tab's present page its withheld text back. */
export async function restorePage(tab: Tab): Promise<void> {
  if (!tab.page) await pollFrames(tab, 'missing');
  if (!tab.page) throw new Error('This page does not answer, so nothing can be restored.');
  await markRestored(tab.id, tab.page.documentKey);
  await Promise.all([publish(tab), deliverOrder(tab)]);
}

export async function withholdAgain(tab: Tab): Promise<void> {
  await unmarkRestored(tab.id);
  await Promise.all([publish(tab), deliverOrder(tab)]);
}
