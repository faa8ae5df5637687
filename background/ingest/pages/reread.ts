import browser from 'webextension-polyfill';
import { isCheckable } from '../tabs/address.ts';
import { publish, publishPending } from '../tabs/publish.ts';
import { tabById } from '../tabs/tab.ts';
import { pollFrames } from './poll-frames.ts';

/** An assessment keeps no text, so the frames must send theirs again. Each page keeps its record. */
export async function rereadTabs(isAffected: (url: string) => boolean): Promise<void> {
  const affected = (await browser.tabs.query({})).flatMap(({ id, url = '', discarded }) =>
    id !== undefined && !discarded && isCheckable(url) && isAffected(url) ? [tabById(id)] : [],
  );
  await Promise.all(
    affected.map(async (tab) => {
      publishPending(tab);
      tab.page = undefined;
      await pollFrames(tab, 'missing');
      await publish(tab);
    }),
  );
}
