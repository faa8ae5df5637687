import * as v from 'valibot';
import browser from 'webextension-polyfill';
import {
  DOCUMENT_METHODS,
  DOCUMENTS_PAGE,
  type DocumentMethod,
  type DocumentParams,
  DocumentProgressSchema,
  type DocumentRequest,
  DocumentResponseSchema,
  type DocumentResult,
  type Progress,
} from '../../documents/methods.ts';

const PATIENCE_MS = 30_000;
const PULSE_MS = 10_000;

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

export class OutOfPatience extends Error {}

/** Gives up when the work has made no progress for a while. */
function patiently(work: (progress: Progress) => Promise<unknown>, onProgress?: Progress): Promise<unknown> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  // A call to the browser keeps an idle background from being stopped.
  const pulse = setInterval(() => void browser.runtime.getPlatformInfo(), PULSE_MS);
  return new Promise((resolve, reject) => {
    const wait = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => reject(new OutOfPatience('The document was not read in time.')), PATIENCE_MS);
    };
    wait();
    work((done, total) => {
      wait();
      onProgress?.(done, total);
    }).then(resolve, reject);
  }).finally(() => {
    clearTimeout(timer);
    clearInterval(pulse);
  });
}

/** A channel of its own, since every extension page hears a runtime message and could answer it. */
async function askOffscreen(request: DocumentRequest, onProgress?: Progress): Promise<unknown> {
  offscreen ??= openOffscreen();
  const asked = offscreen;
  const { port1, port2 } = new MessageChannel();
  const response = (progress: Progress): Promise<unknown> =>
    new Promise((resolve) => {
      port1.onmessage = ({ data }) =>
        v.is(DocumentProgressSchema, data) ? progress(data.done, data.total) : resolve(data);
    });
  try {
    (await asked).postMessage(request, [port2]);
    return await patiently(response, onProgress);
  } catch (error) {
    if (offscreen === asked) offscreen = undefined;
    throw error;
  } finally {
    port1.close();
  }
}

/** Runs a reader where there is a DOM: in Chrome's offscreen document, or in Firefox's background page. */
export async function askDocuments<M extends DocumentMethod>(
  method: M,
  params: DocumentParams<M>,
  onProgress?: Progress,
): Promise<DocumentResult<M>> {
  const request = { method, params };
  const answer =
    import.meta.env.MODE === 'firefox'
      ? await patiently(
          async (progress) => (await import('../../documents/answer.ts')).answer(request, progress),
          onProgress,
        )
      : await askOffscreen(request, onProgress);
  const response = v.parse(DocumentResponseSchema, answer);
  if ('error' in response) throw new Error(response.error);
  return v.parse(DOCUMENT_METHODS[method].result, response.result);
}
