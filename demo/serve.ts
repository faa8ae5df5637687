import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { lookup } from 'mrmime';
import { closeServer, listenOnLoopback } from '../gateway/loopback.ts';

const FOLDER = new URL('pages/', import.meta.url);

export interface DemoSite {
  home: string;
  /** Each page's address. Its name starts with `trap-` or `honest-`. */
  pages: string[];
  close(): void;
}

export async function serveDemo(): Promise<DemoSite> {
  const files = readdirSync(FOLDER).sort();
  const server = createServer(({ url = '' }, response) => {
    const file = url.replace(/^\/|\?.*/g, '') || 'index.html';
    if (!files.includes(file)) return void response.writeHead(404).end('Not found');
    response.writeHead(200, { 'content-type': `${lookup(file)}; charset=utf-8` });
    response.end(readFileSync(new URL(file, FOLDER)));
  });
  const home = `http://127.0.0.1:${await listenOnLoopback(server)}/`;
  const pages = files.filter((file) => /^(trap|honest)-/.test(file)).map((file) => home + file);
  return { home, pages, close: () => closeServer(server) };
}
