import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { WebSocketServer } from 'ws';
import { closeServer, listenOnLoopback } from '../../gateway/loopback.ts';

export interface Received {
  method: string;
  /** Without the port. */
  host: string;
  /** With the query. */
  path: string;
  body: string;
}
type Handler = (request: IncomingMessage, response: ServerResponse, body: string) => void;
export type TestServer = Awaited<ReturnType<typeof serve>>;

/** A loopback server. In a browser from `launch`, every `*.test` host name reaches it. */
export async function serve() {
  const routes = new Map<string, Handler>();
  const received: Received[] = [];
  let connections = 0;
  let pages = 0;

  function note({ method = '', headers, url = '' }: IncomingMessage, body: string, as = method): Received {
    const entry = { method: as, host: (headers.host ?? '').replace(/:\d+$/, ''), path: url, body };
    received.push(entry);
    return entry;
  }

  const server = createServer(async (request, response) => {
    const { host, path, body } = note(request, await text(request).catch(() => ''));
    const pathname = withoutQuery(path);
    const handler = routes.get(host + pathname) ?? routes.get(pathname);
    if (handler) handler(request, response, body);
    else response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found');
  });
  server.on('connection', () => connections++);
  const sockets = new WebSocketServer({ server }).on('connection', (socket, request) => {
    note(request, '');
    socket.on('message', (data) => note(request, String(data), 'MESSAGE'));
    socket.on('error', () => socket.terminate());
  });
  const port = await listenOnLoopback(server);
  const url = (path = '/', host = 'site.test') => `http://${host}:${port}${path}`;

  return {
    port,
    url,
    /** Every request and WebSocket upgrade. A WebSocket message has the method `MESSAGE`. */
    received,
    /** Counts connections that carried no request too. */
    connections: () => connections,
    /** Answers `path` on every host. */
    route(path: string, handler: Handler): void {
      routes.set(path, handler);
    },
    /** Serves `html` and returns its address. With `host`, only that host serves it. */
    page(html: string, options: { path?: string; host?: string; headers?: Record<string, string> } = {}): string {
      const { path = `/page-${++pages}`, host, headers } = options;
      routes.set((host ?? '') + withoutQuery(path), (_, response) => {
        response.setHeader('content-type', 'text/html; charset=utf-8');
        response.writeHead(200, headers).end(html);
      });
      return url(path, host);
    },
    close(): void {
      for (const socket of sockets.clients) socket.terminate();
      closeServer(server);
    },
  };
}

function withoutQuery(path: string): string {
  return path.replace(/[?#].*/s, '');
}
