import * as v from 'valibot';
import browser from 'webextension-polyfill';
import type { FrameTexts } from '../../../core/inbound/page-texts.ts';
import type { TextRequest } from '../../../core/protocol/page.ts';
import { findInvisibleMessage } from '../../../core/text/invisible.ts';
import { pdfTextOf } from '../pdf/tab.ts';
import { TOP_FRAME } from '../tabs/page.ts';
import { tabById } from '../tabs/tab.ts';
import { findTab } from './settled.ts';

const texts = v.array(v.string());
const FrameTextsSchema = v.object({ drawn: texts, labels: texts, data: texts, scripts: texts });

/** In the order of their ids. A frame that fails shows nothing. */
async function askEveryFrame(tabId: number, request: TextRequest): Promise<unknown[]> {
  const frameIds = [...new Set([TOP_FRAME, ...(tabById(tabId).page?.frameIds ?? [])])].sort((a, b) => a - b);
  return Promise.all(frameIds.map((frameId) => browser.tabs.sendMessage(tabId, request, { frameId }).catch(() => {})));
}

export async function textsOfTab(tabId: number): Promise<FrameTexts[]> {
  return (await askEveryFrame(tabId, { kind: 'frame.texts' })).filter((answer) => v.is(FrameTextsSchema, answer));
}

/** The seen text of the tab that shows `url`, frame after frame. */
export async function pageText(url: string): Promise<string> {
  const tabId = await findTab(url);
  const pdfText = pdfTextOf(tabById(tabId));
  if (pdfText) return pdfText;
  const frames = await askEveryFrame(tabId, { kind: 'frame.seen-text' });
  const lines = frames.flatMap((text) => (typeof text === 'string' ? text.split('\n') : []));
  const text = lines
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n');
  return findInvisibleMessage(text)?.cleaned ?? text;
}
