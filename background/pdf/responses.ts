import browser from 'webextension-polyfill';
import { whenReady } from '../ready.ts';

const KEY = 'pdf-responses';
const MAX_KEPT = 50;
/** Firefox also shows a file of no stated kind in its viewer, if its name ends in `.pdf`. */
const MAY_BE_PDF = /^\s*(?:application\/(?:x-)?pdf|(?:application|binary)\/octet-stream)\s*(?:;|$)/i;

/** An answer to a tab's own request that a viewer may show. */
export interface PdfResponse {
  tabId: number;
  url: string;
  method: string;
  /** The same for as long as the tab shows this answer. */
  key: string;
}

/** Session storage outlives a stopped worker, and never reaches the disk. */
let kept: Promise<PdfResponse[]> | undefined;

function responses(): Promise<PdfResponse[]> {
  kept ??= browser.storage.session.get(KEY).then((stored) => (stored[KEY] as PdfResponse[] | undefined) ?? []);
  return kept;
}

export const withoutFragment = (url: string): string => url.replace(/#.*/s, '');

function note(tabId: number, url: string, response: PdfResponse | undefined): void {
  kept = responses().then((earlier) => {
    const others = earlier.filter((each) => each.tabId !== tabId || each.url !== url);
    if (!response && others.length === earlier.length) return earlier;
    const all = (response ? [response, ...others] : others).slice(0, MAX_KEPT);
    browser.storage.session.set({ [KEY]: all }).catch(console.error);
    return all;
  });
}

/** Only the request tells whether fetching it again would repeat a POST. */
export function watchPdfResponses(): void {
  browser.webRequest.onHeadersReceived.addListener(
    ({ tabId, url: address, method, responseHeaders = [] }) => {
      const url = withoutFragment(address);
      const type = responseHeaders.findLast(({ name }) => name.toLowerCase() === 'content-type')?.value;
      const response =
        type === undefined || MAY_BE_PDF.test(type) ? { tabId, url, method, key: crypto.randomUUID() } : undefined;
      whenReady(() => note(tabId, url, response));
    },
    { urls: ['http://*/*', 'https://*/*'], types: ['main_frame'] },
    ['responseHeaders'],
  );
}

export async function responseShownIn(tabId: number, url: string): Promise<PdfResponse | undefined> {
  return (await responses()).find((each) => each.tabId === tabId && each.url === withoutFragment(url));
}
