import browser from 'webextension-polyfill';
import { bytesOf } from '../../../core/text/base64.ts';
import type { GatheredImage } from './gather.ts';

/** What the tab shows, if it is the one in front. */
export async function captureScreen(tabId: number): Promise<ImageBitmap | undefined> {
  const { active, windowId } = await browser.tabs.get(tabId);
  if (!active) return undefined;
  const address = await browser.tabs.captureVisibleTab(windowId, { format: 'png' });
  // Another tab may have come to the front meanwhile.
  if (!(await browser.tabs.get(tabId)).active) return undefined;
  return createImageBitmap(new Blob([bytesOf(address.slice(address.indexOf(',') + 1)).slice()]));
}

/** As a PNG file. */
export async function cutOut(screen: ImageBitmap, box: NonNullable<GatheredImage['onScreen']>): Promise<Uint8Array> {
  const canvas = new OffscreenCanvas(Math.ceil(box.width * screen.width), Math.ceil(box.height * screen.height));
  canvas.getContext('2d')?.drawImage(screen, -Math.round(box.x * screen.width), -Math.round(box.y * screen.height));
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
