import * as v from 'valibot';
import browser from 'webextension-polyfill';
import { LINK_FILE, type LinkAddress, LinkAddressSchema, LinkRequestSchema } from '../../core/link.ts';
import { ready } from '../ready.ts';
import { answer } from './answer.ts';
import { handlers } from './handlers.ts';

const KEEP_ALIVE_MS = 20_000;
const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 30_000;

async function readAddress(): Promise<LinkAddress | undefined> {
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
  let keepAlive: ReturnType<typeof setInterval> | undefined;
  let waitMs = retryMs;

  socket.addEventListener('open', () => {
    waitMs = FIRST_RETRY_MS;
    // Both browsers stop a background that has called no extension API for 30 seconds.
    keepAlive = setInterval(() => void browser.runtime.getPlatformInfo(), KEEP_ALIVE_MS);
  });
  socket.addEventListener('message', async ({ data }) => {
    const request = v.safeParse(LinkRequestSchema, data);
    // A restarted worker must load its tasks and runs first.
    await ready;
    if (request.success) socket.send(JSON.stringify(await answer(handlers, request.output)));
  });
  socket.addEventListener('close', () => {
    clearInterval(keepAlive);
    if (waitMs <= LAST_RETRY_MS) setTimeout(() => connect(address, waitMs * 2), waitMs);
  });
}

/** Connects to the command that launched this browser, if one did. */
export function startLink(): void {
  void readAddress().then((address) => address && connect(address));
}
