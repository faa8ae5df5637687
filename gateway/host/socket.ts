import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type IncomingMessage } from 'node:http';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { WebSocket, WebSocketServer } from 'ws';
import { type HostAddress, MAX_MESSAGE_BYTES } from './protocol.ts';

/** A socket's whole path may have about 100 bytes. */
const MAX_FOLDER_BYTES = 70;

/** The folder is one that only this user can enter. A Windows pipe has none, and rests on the token. */
function privatePath(): string {
  if (process.platform === 'win32') return `\\\\.\\pipe\\sightline-${randomBytes(16).toString('hex')}`;
  const parent = Buffer.byteLength(tmpdir()) > MAX_FOLDER_BYTES ? '/tmp' : tmpdir();
  const folder = mkdtempSync(join(parent, 'sightline-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return join(folder, 'host');
}

function hasToken({ headers }: IncomingMessage, token: string): boolean {
  const offered = Buffer.from(headers.authorization ?? '');
  return offered.length === token.length && timingSafeEqual(offered, Buffer.from(token));
}

export async function listenPrivately(accept: (socket: WebSocket, path: string) => void): Promise<HostAddress> {
  const address = { path: privatePath(), token: randomBytes(32).toString('hex') };
  const server = createServer((_, response) => response.writeHead(404).end());
  await once(server.listen(address.path), 'listening');
  new WebSocketServer({
    server,
    maxPayload: MAX_MESSAGE_BYTES,
    verifyClient: ({ req }: { req: IncomingMessage }) => hasToken(req, address.token),
  }).on('connection', (socket, { url = '' }) => {
    socket.on('error', () => socket.terminate());
    accept(socket, url);
  });
  return address;
}

export function dial({ path, token }: HostAddress, route: string): WebSocket {
  const socket = new WebSocket(`ws://host${route}`, {
    createConnection: () => connect(path),
    headers: { authorization: token },
    maxPayload: MAX_MESSAGE_BYTES,
    perMessageDeflate: false,
  });
  // Every error is followed by `close`, which the caller handles.
  return socket.on('error', () => {});
}

export async function isListening({ path }: HostAddress): Promise<boolean> {
  const socket = connect(path);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
