import type { Tabs } from 'webextension-polyfill';
import { MAX_FILE_BYTES, tooLargeMessage } from '../../../core/files/limits.ts';
import { withoutFragment } from '../../../core/hosts.ts';

const PATIENCE_MS = 20_000;
const HEADER_WITHIN = 1024;

export type Fetched = { bytes: Uint8Array } | { problem: string };

const notRead = (cause: string): Fetched => ({ problem: `The PDF is not checked: ${cause}.` });

async function bodyOf(body: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<Fetched> {
  const reader = body.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > MAX_FILE_BYTES) {
      await reader.cancel();
      return { problem: tooLargeMessage(size) };
    }
    chunks.push(read.value);
  }
  const bytes = new Uint8Array(await new Blob(chunks).arrayBuffer());
  const isPdf = new TextDecoder('latin1').decode(bytes.subarray(0, HEADER_WITHIN)).includes('%PDF-');
  return isPdf ? { bytes } : notRead('its address gave something else the second time');
}

/** No viewer hands its bytes to an extension, so they are asked for again: by GET, and at that address alone. */
export async function fetchAgain(url: string, method: string | undefined, tab: Tabs.Tab): Promise<Fetched> {
  if (!/^(?:https?|file):/.test(url)) return notRead('a page made it, and it has no address to fetch it from');
  if (!url.startsWith('file:') && method !== 'GET') {
    return notRead(
      method ? 'it answers a form, which Sightline will not send again' : 'reload the tab to have it read',
    );
  }
  // The background has the cookies and the cache of ordinary tabs only.
  const isApart = tab.incognito || (tab.cookieStoreId ?? 'firefox-default') !== 'firefox-default';
  try {
    const response = await fetch(withoutFragment(url), {
      redirect: 'error',
      credentials: isApart ? 'omit' : 'include',
      // The extension's cache is not the tab's, and could hold an older file.
      cache: 'no-store',
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    if (!response.ok || !response.body) return notRead(`its server answered HTTP ${response.status} the second time`);
    return await bodyOf(response.body);
  } catch {
    return notRead('it could not be fetched again from the same address');
  }
}
