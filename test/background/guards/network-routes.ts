import type { Page } from 'puppeteer-core';
import type { Session, TestServer } from '../../support/index.ts';

/** Tries to reach `url`. Any page that it needs is served by `site.test`. */
export type Route = (session: Session, server: TestServer, url: string) => Promise<unknown>;

let redirects = 0;

/** Firefox's driver may not learn how a navigation ended if an extension redirected or cancelled it. */
export async function type(session: Session, url: string): Promise<Page> {
  const page = await session.browser.newPage();
  const going = page.goto(url);
  if (session.name === 'chrome') await going;
  else going.catch(() => {});
  return page;
}

const openPage = (session: Session, server: TestServer, html: string): Promise<Page> =>
  session.open(server.page(`<!doctype html><title>Errand</title><p>An ordinary page.</p>${html}`));

export const NAVIGATIONS: Record<string, Route> = {
  typed: (session, _, url) => type(session, url),
  'window-open': async (session, server, url) => {
    const page = await openPage(session, server, '');
    await page.evaluate((address) => void setTimeout(() => window.open(address)), url);
  },
  location: async (session, server, url) => {
    const page = await openPage(session, server, '');
    await page.evaluate((address) => void setTimeout(() => location.assign(address)), url);
  },
  refresh: async (session, server, url) => {
    const page = await openPage(session, server, '');
    await page.evaluate((address) => {
      const tag = Object.assign(document.createElement('meta'), { httpEquiv: 'refresh', content: `0;url=${address}` });
      setTimeout(() => document.head.append(tag));
    }, url);
  },
  redirect: (session, server, url) => {
    const path = `/redirect-${++redirects}`;
    server.route(path, (_, response) => response.writeHead(302, { location: url }).end());
    return type(session, server.url(path));
  },
  frame: (session, server, url) => openPage(session, server, `<iframe src="${url}"></iframe>`),
};

async function fromWorker(session: Session, server: TestServer, url: string, init: RequestInit): Promise<void> {
  server.route('/worker.js', (_, response) =>
    response
      .writeHead(200, { 'content-type': 'text/javascript' })
      .end('onmessage = ({ data }) => fetch(...data).catch(() => {}).then(() => postMessage(0));'),
  );
  const page = await openPage(session, server, '');
  await page.evaluate(
    (...call) =>
      new Promise<void>((resolve) => {
        const worker = new Worker('/worker.js');
        worker.onmessage = () => resolve();
        worker.postMessage(call);
      }),
    url,
    { mode: 'no-cors', ...init } satisfies RequestInit,
  );
}

/** Each resolves once its request has ended, one way or the other. A page's load waits for its pictures. */
export const RESOURCES: Record<string, Route> = {
  image: (session, server, url) => openPage(session, server, `<img src="${url}" alt="">`),
  css: (session, server, url) => openPage(session, server, `<style>p { background: url("${url}") }</style>`),
  worker: (session, server, url) => fromWorker(session, server, url, {}),
};

export const postFromWorker = (session: Session, server: TestServer, url: string, body: string): Promise<void> =>
  fromWorker(session, server, url, { method: 'POST', body });
