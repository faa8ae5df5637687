import browser from 'webextension-polyfill';
import type { ContentRecord } from '../../../core/model/record.ts';
import type { Obstacle } from '../../../core/protocol/ui.ts';
import { sleep } from '../../../core/util/timeout.ts';
import { ready } from '../../platform/state.ts';
import { tasksApplied } from '../../tasks/tasks.ts';
import { checkImagesIfSet } from '../images/automatic.ts';
import { askFrame } from '../tabs/ask-frame.ts';
import { publish } from '../tabs/publish.ts';
import { tabById } from '../tabs/tab.ts';
import { pollFrames } from './poll-frames.ts';

const ATTEMPTS = 6;
const PAUSE_MS = 200;
/** No further poll starts after this, so that a hanging frame is waited for only once. */
const RETRY_WINDOW_MS = 5000;

const OBSTACLES: Record<Obstacle, string> = {
  restricted: 'the browser does not let extensions read it',
  'no-access': 'Sightline has not been granted access to the site',
  'no-file-access': 'Sightline has not been granted access to files',
  'load-failed': 'it did not load',
  'no-answer': 'it did not answer',
};

/** The record of the tab that shows `url`, once every frame has reported. `locator` names the file behind it. */
export async function settledRecord(url: string, locator?: string): Promise<ContentRecord> {
  await ready;
  const tab = tabById(await findTab(url));
  const retryUntil = Date.now() + RETRY_WINDOW_MS;
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    await pollFrames(tab, 'all');
    if (tab.page?.isComplete || Date.now() > retryUntil) break;
    await sleep(PAUSE_MS);
  }
  await checkImagesIfSet(tab);
  if (locator !== undefined) tab.page?.attributeToFile(locator);
  const record = await publish(tab);
  if (!record) throw new Error(`The page cannot be checked: ${OBSTACLES[tab.obstacle ?? 'no-answer']}.`);
  await tasksApplied();
  return record;
}

/** False if the passage is no longer on the page. */
export async function pointAt(tabId: number, passageKey: string): Promise<boolean> {
  const tab = tabById(tabId);
  if (!tab.page) await pollFrames(tab, 'missing');
  const place = tab.page?.locate(passageKey);
  if (!place) return false;
  const { frameId, documentKey, id } = place;
  return (await askFrame(tabId, frameId, { kind: 'frame.point', documentKey, id })) === 'done';
}

/** The newest, if several tabs show the address. The browser's list can lag behind a navigation. */
export async function findTab(url: string): Promise<number> {
  const wanted = URL.parse(url)?.href ?? url;
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const ids = (await browser.tabs.query({})).flatMap((tab) => (tab.url === wanted ? (tab.id ?? []) : []));
    if (ids.length > 0) return Math.max(...ids);
    await sleep(PAUSE_MS);
  }
  throw new Error('The page cannot be checked: no tab that Sightline may read shows that address.');
}
