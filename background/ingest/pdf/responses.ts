import browser from 'webextension-polyfill';
import { withoutFragment } from '../../../core/hosts.ts';
import { sessionValue } from '../../platform/session.ts';
import { whenReady } from '../../platform/state.ts';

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

const responses = sessionValue<PdfResponse[]>('pdf-responses', [], { isOptional: true, survivesErasing: true });

async function note(tabId: number, url: string, response: PdfResponse | undefined): Promise<void> {
  const others = responses.get().filter((each) => each.tabId !== tabId || each.url !== url);
  if (response || others.length < responses.get().length)
    await responses.set((response ? [response, ...others] : others).slice(0, MAX_KEPT));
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

export function responseShownIn(tabId: number, url: string): PdfResponse | undefined {
  return responses.get().find((each) => each.tabId === tabId && each.url === withoutFragment(url));
}
