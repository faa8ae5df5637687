import { randomUUID } from 'node:crypto';
import { realpath } from 'node:fs/promises';
import { createServer } from 'node:http';
import { isAbsolute, join, relative, sep } from 'node:path';
import { lookup } from 'mrmime';
import { closeServer, listenOnLoopback } from '../loopback.ts';
import { decodePage } from './decode.ts';
import { readBoundedFile, type SavedPage } from './read.ts';

// A policy, because switching JavaScript off would display `noscript` content that a person's browser hides.
const POLICY = [
  "default-src 'none'",
  "style-src 'self' 'unsafe-inline' data:",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "frame-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const HEADERS = { 'content-security-policy': POLICY, 'x-dns-prefetch-control': 'off', 'cache-control': 'no-store' };
const PRESENTATION_TYPE = /^(text\/css$|image\/|font\/)/;

interface Reply {
  type: string;
  body: string | Buffer;
}

/** No policy stops a refresh. An attribute's name has no other spelling, while its value may start with an entity. */
function withoutRefresh(html: string): string {
  return html.replace(/http-equiv(?=\s*=\s*(?:["']\s*)?[r&])/gi, 'data-equiv');
}

function documentReply(type: SavedPage['type'], text: string): Reply {
  return { type: `${type}; charset=utf-8`, body: type === 'text/html' ? withoutRefresh(text) : text };
}

/** A style sheet, picture, font or saved frame in the page's folder or below it. */
async function neighbour(folder: string, urlPath: string): Promise<Reply | undefined> {
  const name = decodeURIComponent(urlPath);
  const path = await realpath(join(folder, name));
  const within = relative(await realpath(folder), path);
  if (within.split(sep)[0] === '..' || isAbsolute(within)) return undefined;
  const type = lookup(name) ?? '';
  if (type === 'text/html') return documentReply(type, decodePage(await readBoundedFile(path)));
  return PRESENTATION_TYPE.test(type) ? { type, body: await readBoundedFile(path) } : undefined;
}

/** Serves one page on an origin of its own, under a path that other programs on the machine cannot guess. */
export async function serveSavedPage(page: SavedPage): Promise<{ url: string; close(): void }> {
  const root = `/${randomUUID()}/`;

  async function replyTo(path: string, referrer: string): Promise<Reply | undefined> {
    if (path === root) return documentReply(page.type, page.text);
    if (!page.folder) return undefined;
    if (path.startsWith(root)) return neighbour(page.folder, path.slice(root.length));
    // A path from the site's root lacks the secret, so the page that asks for it must show it.
    return referrer.includes(root) ? neighbour(page.folder, path) : undefined;
  }

  const server = createServer(async ({ url = '', headers }, response) => {
    const reply = await replyTo(url.replace(/\?.*/s, ''), headers.referer ?? '').catch(() => undefined);
    response.writeHead(reply ? 200 : 404, { ...HEADERS, 'content-type': reply?.type ?? 'text/html' });
    // With no body, a frame would show the browser's error page, which no extension can check.
    response.end(reply?.body ?? '<!doctype html>');
  });
  const port = await listenOnLoopback(server);
  return { url: `http://127.0.0.1:${port}${root}`, close: () => closeServer(server) };
}
