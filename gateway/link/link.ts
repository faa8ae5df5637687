import { randomBytes, timingSafeEqual } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { type WebSocket, WebSocketServer } from 'ws';
import type { LinkAddress, LinkMethod, LinkParams, LinkResult } from '../../core/protocol/link.ts';
import { closeServer, listenOnLoopback } from '../loopback.ts';
import { callsOver } from './caller.ts';

const CONNECT_TIMEOUT_MS = 20_000;
export const EXTENSION_ORIGIN = /^(chrome|moz)-extension:\/\/[a-z0-9-]+$/;

export interface Link {
  address: LinkAddress;
  /** Rejects with the extension's own message, or when the connection drops before the answer. */
  call<M extends LinkMethod>(method: M, params: LinkParams<M>): Promise<LinkResult<M>>;
  /** Resolves once the extension is connected. */
  ready(): Promise<void>;
  /** Resolves once the present connection, if there is one, has ended. */
  dropped(): Promise<void>;
  close(): void;
}

interface Connection {
  socket: WebSocket;
  call: Link['call'];
}

function isLaunchedExtension({ headers }: IncomingMessage, token: string): boolean {
  const offered = Buffer.from(headers['sec-websocket-protocol'] ?? '');
  const expected = Buffer.from(token);
  return (
    EXTENSION_ORIGIN.test(headers.origin ?? '') &&
    offered.length === expected.length &&
    timingSafeEqual(offered, expected)
  );
}

/** Listens for the extension. `wake` is asked to restart its background when a call finds it stopped. */
export async function openLink(wake: () => Promise<void> = async () => {}): Promise<Link> {
  const token = randomBytes(32).toString('hex');
  const server = createServer((_, response) => response.writeHead(404).end());
  const port = await listenOnLoopback(server);
  const sockets = new WebSocketServer({
    server,
    verifyClient: ({ req }: { req: IncomingMessage }) => isLaunchedExtension(req, token),
  });
  const arrivals = new EventEmitter().setMaxListeners(0);
  let current: Connection | undefined;
  let closed = false;

  sockets.on('connection', (socket) => {
    current?.socket.terminate();
    current = { socket, call: callsOver(socket, 'The extension disconnected before it answered.') };
    socket.on('error', () => socket.terminate());
    arrivals.emit('change');
  });

  async function connected(): Promise<Connection> {
    if (!closed && !(current && current.socket.readyState === current.socket.OPEN)) {
      const arrival = once(arrivals, 'change', { signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS) });
      await Promise.all([arrival, current && wake()]).catch((cause: unknown) => {
        throw new Error('The extension cannot be reached.', { cause });
      });
    }
    if (closed || !current) throw new Error('The browser has closed.');
    return current;
  }

  return {
    address: { port, token },
    call: async (method, params) => (await connected()).call(method, params),
    async ready() {
      await connected();
    },
    async dropped() {
      const socket = current?.socket;
      if (socket && socket.readyState !== socket.CLOSED) await once(socket, 'close');
    },
    close() {
      closed = true;
      current?.socket.terminate();
      closeServer(server);
      arrivals.emit('change');
    },
  };
}
