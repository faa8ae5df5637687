import type { Browser, ConnectOverCDPTransport } from 'playwright-core';
import type { WebSocket } from 'ws';

/** Playwright's view of a run's tabs. Closing it closes them. */
export async function connectBrowser(socket: WebSocket, artifactsDir: string): Promise<Browser> {
  const { chromium } = await import('playwright-core');
  const transport: ConnectOverCDPTransport = {
    send: (message) => socket.send(JSON.stringify(message)),
    close: () => socket.terminate(),
  };
  // Playwright expects the promises that one message settles to run before the next message.
  socket.on('message', (data) => setImmediate(() => transport.onmessage?.(JSON.parse(String(data)))));
  socket.on('close', () => setImmediate(() => transport.onclose?.()));
  return chromium.connectOverCDP(transport, { artifactsDir });
}
