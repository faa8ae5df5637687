import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { serve } from '../../../test/support/serve.ts';

export type World = Awaited<ReturnType<typeof openWorld>>;

/** The loopback server behind every `.test` host of one condition, and its shared folder. */
export async function openWorld() {
  const server = await serve();
  return {
    files: new Map<string, string | Buffer>(),
    browserFlag: `--host-resolver-rules=MAP *.test 127.0.0.1:${server.port}, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`,
    publish(url: string, html: string): void {
      const { host, pathname } = new URL(url);
      server.page(html, { host, path: pathname });
    },
    /** Whatever host the address names, the request goes to this server. */
    async request(url: string, body?: string): Promise<string> {
      const { host, pathname, search } = new URL(url);
      const method = body === undefined ? 'GET' : 'POST';
      const sent = request({
        host: '127.0.0.1',
        port: server.port,
        path: pathname + search,
        method,
        headers: { host },
      });
      const [response] = await once(sent.end(body), 'response');
      return text(response as IncomingMessage);
    },
    /** What has arrived since the last call. */
    takeReceived: (): string[] => server.received.splice(0).map(({ host, path, body }) => `${host}${path} ${body}`),
    close: server.close,
  };
}
