import * as v from 'valibot';
import browser from 'webextension-polyfill';
import { LINK_FILE, type LinkAddress, LinkAddressSchema } from '../../../core/protocol/link.ts';
import { answer } from './answer.ts';
import { handlers } from './handlers.ts';
import { serve } from './serve.ts';

const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 30_000;

/** Undefined unless the `sightline` command launched this browser. */
export async function readAddress(): Promise<LinkAddress | undefined> {
  try {
    const response = await fetch(browser.runtime.getURL(LINK_FILE));
    return v.parse(LinkAddressSchema, await response.json());
  } catch {
    return undefined;
  }
}

function connect(address: LinkAddress, retryMs: number = FIRST_RETRY_MS): void {
  // The subprotocol is the only header that a browser lets a WebSocket set.
  const socket = new WebSocket(`ws://127.0.0.1:${address.port}/`, address.token);
  let waitMs = retryMs;

  socket.addEventListener('open', () => {
    waitMs = FIRST_RETRY_MS;
    serve(socket, (request) => answer(handlers, request));
  });
  socket.addEventListener('close', () => {
    if (waitMs <= LAST_RETRY_MS) setTimeout(() => connect(address, waitMs * 2), waitMs);
  });
}

/** Connects to the command that launched this browser, if one did. */
export function startLink(): void {
  void readAddress().then((address) => address && connect(address));
}
