import * as v from 'valibot';
import browser from 'webextension-polyfill';
import {
  DOCUMENT_METHODS,
  DOCUMENTS_PAGE,
  type DocumentMethod,
  type DocumentParams,
  type DocumentRequest,
  DocumentResponseSchema,
  type DocumentResult,
} from '../../documents/methods.ts';

const PATIENCE_MS = 30_000;

interface Client {
  url: string;
  postMessage(message: unknown, transfer: Transferable[]): void;
}
declare const clients: { matchAll(options: { includeUncontrolled: boolean }): Promise<Client[]> };
declare const chrome: {
  offscreen: {
    createDocument(options: { url: string; reasons: string[]; justification: string }): Promise<void>;
    closeDocument(): Promise<void>;
  };
};

let offscreen: Promise<Client> | undefined;

async function openOffscreen(): Promise<Client> {
  // One may be left from before the worker was stopped, or be stuck.
  await chrome.offscreen.closeDocument().catch(() => {});
  // The same page in a tab, which an agent can open, has another address and is never asked.
  const url = browser.runtime.getURL(`${DOCUMENTS_PAGE}?${crypto.randomUUID()}`);
  const justification = 'Lays out documents, to find text that a person would not see.';
  await chrome.offscreen.createDocument({ url, reasons: ['DOM_PARSER'], justification });
  const client = (await clients.matchAll({ includeUncontrolled: true })).find((each) => each.url === url);
  if (!client) throw new Error('The page that reads documents did not open.');
  return client;
}

/** A channel of its own, since every extension page hears a runtime message and could answer it. */
async function askOffscreen(request: DocumentRequest): Promise<unknown> {
  offscreen ??= openOffscreen();
  const asked = offscreen;
  const { port1, port2 } = new MessageChannel();
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    (await asked).postMessage(request, [port2]);
    return await new Promise((resolve, reject) => {
      port1.onmessage = ({ data }) => resolve(data);
      timer = setTimeout(reject, PATIENCE_MS, new Error('The document was not read in time.'));
    });
  } catch (error) {
    if (offscreen === asked) offscreen = undefined;
    throw error;
  } finally {
    clearTimeout(timer);
    port1.close();
  }
}

/** Runs a reader where there is a DOM: in Chrome's offscreen document, or in Firefox's background page. */
export async function askDocuments<M extends DocumentMethod>(
  method: M,
  params: DocumentParams<M>,
): Promise<DocumentResult<M>> {
  const request = { method, params };
  const answer =
    import.meta.env.MODE === 'firefox'
      ? await (await import('../../documents/answer.ts')).answer(request)
      : await askOffscreen(request);
  const response = v.parse(DocumentResponseSchema, answer);
  if ('error' in response) throw new Error(response.error);
  return v.parse(DOCUMENT_METHODS[method].result, response.result);
}
