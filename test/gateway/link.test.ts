import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { type Link, openLink } from '../../gateway/link/link.ts';

const EXTENSION = 'chrome-extension://abcdef';

async function listening(): Promise<Link> {
  const link = await openLink();
  onTestFinished(link.close);
  return link;
}

async function connect({ address }: Link, origin: string, token: string = address.token): Promise<WebSocket> {
  const socket = new WebSocket(`ws://127.0.0.1:${address.port}/`, token, { origin });
  await once(socket, 'open');
  return socket;
}

it('refuses a web page, and an extension without the token', async () => {
  const link = await listening();
  await expect(connect(link, 'http://site.test')).rejects.toThrow('401');
  await expect(connect(link, EXTENSION, '0'.repeat(64))).rejects.toThrow('401');
});

it('fails a call when the extension goes away before it answers', async () => {
  const link = await listening();
  const socket = await connect(link, EXTENSION);
  socket.on('message', () => socket.terminate());
  await expect(link.call('page.record', { url: 'http://site.test/' })).rejects.toThrow('disconnected');
});
