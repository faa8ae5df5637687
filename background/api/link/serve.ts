import * as v from 'valibot';
import browser from 'webextension-polyfill';
import { type LinkRequest, LinkRequestSchema, type LinkResponse } from '../../../core/protocol/link.ts';
import { ready } from '../../platform/state.ts';

const KEEP_ALIVE_MS = 20_000;

/** Answers the requests on an open socket whose other end is trusted, for as long as it stays open. */
export function serve(socket: WebSocket, respond: (request: LinkRequest) => Promise<LinkResponse>): void {
  // Both browsers stop a background that has called no extension API for 30 seconds.
  const keepAlive = setInterval(() => void browser.runtime.getPlatformInfo(), KEEP_ALIVE_MS);
  socket.addEventListener('close', () => clearInterval(keepAlive));
  socket.addEventListener('message', async ({ data }) => {
    const request = v.safeParse(LinkRequestSchema, data);
    if (!request.success) return;
    await ready;
    socket.send(JSON.stringify(await respond(request.output)));
  });
}
