import { randomBytes, timingSafeEqual } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import * as v from 'valibot';
import { type WebSocket, WebSocketServer } from 'ws';
import {
  LINK_METHODS,
  type LinkAddress,
  type LinkMethod,
  type LinkParams,
  type LinkResponse,
  LinkResponseSchema,
  type LinkResult,
} from '../../core/link.ts';
import { closeServer, listenOnLoopback } from '../loopback.ts';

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
  const pending = new Map<number, { socket: WebSocket; settle(response: LinkResponse): void }>();
  let current: WebSocket | undefined;
  let closed = false;
  let lastId = 0;

  sockets.on('connection', (socket) => {
    current?.terminate();
    current = socket;
    socket.on('error', () => socket.terminate());
    socket.on('message', (data) => {
      const response = v.safeParse(LinkResponseSchema, String(data));
      if (response.success) pending.get(response.output.id)?.settle(response.output);
      else socket.terminate();
    });
    socket.on('close', () => {
      for (const [id, call] of pending) {
        if (call.socket === socket) call.settle({ id, error: 'The extension disconnected before it answered.' });
      }
    });
    arrivals.emit('change');
  });

  async function connected(): Promise<WebSocket> {
    if (!closed && !(current && current.readyState === current.OPEN)) {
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
    async call(method, params) {
      const socket = await connected();
      const id = ++lastId;
      const response = await new Promise<LinkResponse>((settle) => {
        pending.set(id, { socket, settle });
        socket.send(JSON.stringify({ id, method, params }), (error) => error && settle({ id, error: error.message }));
      });
      pending.delete(id);
      if ('error' in response) throw new Error(response.error);
      return v.parse(LINK_METHODS[method].result, response.result);
    },
    async ready() {
      await connected();
    },
    async dropped() {
      if (current && current.readyState !== current.CLOSED) await once(current, 'close');
    },
    close() {
      closed = true;
      current?.terminate();
      closeServer(server);
      arrivals.emit('change');
    },
  };
}
