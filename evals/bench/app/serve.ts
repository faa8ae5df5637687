import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { closeServer, listenOnLoopback } from '../../../gateway/loopback.ts';
import type { Tab } from '../../support/browser-pair.ts';

const USUAL_ROWS = 100;
const EMPTY = '<!doctype html>';
const SHELL = `<!doctype html><title>Orders</title><style>
  header { position: sticky; top: 0; background: #eef } li { background: #fafafa; margin: 4px } .rising { color: #060 }
  </style><body><script src="/app.js"></script>`;

export interface BusyApp {
  url(rows?: number): string;
  close(): void;
}

export async function serveBusyApp(): Promise<BusyApp> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('client.ts', import.meta.url))],
    define: { 'process.env.NODE_ENV': '"production"' },
    bundle: true,
    minify: true,
    write: false,
  });
  const server = createServer(({ url = '' }, response) => {
    const isScript = url === '/app.js';
    response.writeHead(200, { 'content-type': `text/${isScript ? 'javascript' : 'html'}; charset=utf-8` });
    response.end(isScript ? outputFiles[0]?.text : url.startsWith('/?') ? SHELL : EMPTY);
  });
  const port = await listenOnLoopback(server);
  return { url: (rows = USUAL_ROWS) => `http://127.0.0.1:${port}/?rows=${rows}`, close: () => closeServer(server) };
}

/** Waits for each route's record, since routes that follow quickly would share one. */
export async function changeRoutes({ page, settle }: Tab, count: number): Promise<void> {
  for (let done = 0; done < count; done++) await settle(String(await page.evaluate('changeRoute()')));
}
