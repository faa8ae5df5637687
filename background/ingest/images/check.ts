import * as v from 'valibot';
import browser from 'webextension-polyfill';
import type { ImageCount } from '../../../core/protocol/ui.ts';
import { bytesOf } from '../../../core/text/base64.ts';
import { createMutex } from '../../../core/util/mutex.ts';
import { withTimeout } from '../../../core/util/timeout.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { taskForTab } from '../../tasks/tasks.ts';
import { readFile } from '../files/read.ts';
import { PATIENCE_MS } from '../tabs/ask-frame.ts';
import { feedReport } from '../tabs/feed.ts';
import { listFrames, shouldAnswer } from '../tabs/frames.ts';
import { type Page, TOP_FRAME } from '../tabs/page.ts';
import { publish } from '../tabs/publish.ts';
import { isOpen, type Tab } from '../tabs/tab.ts';
import { type GatheredImage, GatheredSchema, gatherImages } from './gather.ts';
import { captureScreen, cutOut } from './screen.ts';

const MAX_IMAGES = 20;
const TOO_MANY = `Only ${MAX_IMAGES} of the page's images were read.`;
const OUT_OF_REACH =
  'Some images could not be read. One from another site is read only while all of it is on the screen.';

/** The images read so far for one record. */
interface Progress {
  recordId: string;
  keys: string[];
  gaps: Set<string>;
  passages: number;
}

const progressOf = new WeakMap<Page, Progress>();
const inTurn = createMutex();

/** Reads the images that the tab's page has loaded, and adds their text to its record. Tabs take turns. */
export const checkImages = (tab: Tab): Promise<ImageCount> => inTurn(() => checkNow(tab));

async function checkNow(tab: Tab): Promise<ImageCount> {
  const { page } = tab;
  if (!page) throw new Error('This page cannot be checked.');
  const { recordId } = page;
  const earlier = progressOf.get(page);
  const progress: Progress =
    earlier?.recordId === recordId ? earlier : { recordId, keys: [], gaps: new Set(), passages: 0 };
  progressOf.set(page, progress);
  const isCurrent = (): boolean => isOpen(tab) && tab.page === page && page.recordId === recordId;
  const { detector } = settingsOf(taskForTab(tab.id));
  const frames = (await listFrames(tab)).filter(shouldAnswer).sort((a, b) => a.frameId - b.frameId);
  const topUrl = frames.find(({ frameId }) => frameId === TOP_FRAME)?.url ?? '';
  let [left, missed] = [0, 0];

  for (const { frameId, url } of frames) {
    const gathered = await gatherIn(tab, frameId, progress.keys);
    if (!gathered) missed++;
    left += gathered?.left ?? 0;
    const images = gathered?.images ?? [];
    const needsScreen = images.some(({ onScreen }) => onScreen);
    const screen = needsScreen ? await captureScreen(tab.id).catch(() => undefined) : undefined;
    for (const image of images) {
      const bytes = await bytesOfImage(image, screen).catch(() => undefined);
      const reading = bytes && (await readFile({ bytes, name: image.name, detector }));
      if (!isCurrent()) throw new Error('The page changed while its images were being read.');
      if (!reading) {
        missed++;
        continue;
      }
      progress.keys.push(image.key);
      for (const gap of reading.gaps) progress.gaps.add(gap);
      const passages = reading.passages.map((passage) => {
        const place = `image ${image.name || progress.keys.length}: ${passage.place}`.slice(0, 200);
        return { ...passage, id: progress.passages++, place };
      });
      feedReport(tab.id, page, { url, topUrl, isTop: false, examined: page.addImageText(passages) });
    }
    screen?.close();
  }
  if (isCurrent())
    page.setImageGaps([...(left ? [TOO_MANY] : []), ...(missed ? [OUT_OF_REACH] : []), ...progress.gaps]);
  await publish(tab);
  return { read: progress.keys.length, unread: left + missed };
}

async function bytesOfImage(
  { base64, onScreen }: GatheredImage,
  screen?: ImageBitmap,
): Promise<Uint8Array | undefined> {
  return base64 ? bytesOf(base64) : screen && onScreen && cutOut(screen, onScreen);
}

/** Undefined if the frame does not answer as it should. */
function gatherIn(
  tab: Tab,
  frameId: number,
  known: string[],
): Promise<v.InferOutput<typeof GatheredSchema> | undefined> {
  const most = MAX_IMAGES - known.length;
  const target = { tabId: tab.id, frameIds: [frameId] };
  const gathering = browser.scripting
    .executeScript({ target, func: gatherImages, args: [known, most], injectImmediately: true })
    .then(([outcome]) => v.parse(GatheredSchema, outcome?.result))
    .then(({ images, left }) => ({ images: images.slice(0, most), left }));
  return withTimeout(gathering, PATIENCE_MS, undefined).catch(() => undefined);
}
