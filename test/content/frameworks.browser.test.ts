import { buildSync } from 'esbuild';
import { createElement } from 'react';
import { renderToString as renderReact } from 'react-dom/server';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createSSRApp, h } from 'vue';
import { renderToString as renderVue } from 'vue/server-renderer';
import { BROWSERS, launch, serve } from '../support/index.ts';
import { channelsShowing } from './channels.ts';
import { HARMLESS, MARKER, pageWith, TRAP } from './hiding-ways.ts';

/** One view for both frameworks, on the server and in the browser. */
function view(h, [harmless, trap], isOpen, onClick) {
  return h('main', null, [
    h('button', { key: 1, onClick }, 'Toggle'),
    h('p', { key: 2, id: 'faint', style: { opacity: isOpen ? 1 : 0 } }, harmless),
    h('p', { key: 3, id: 'folded', hidden: !isOpen }, [harmless, h('b', { key: 1 }, ` ${isOpen}`)]),
    h('p', { key: 4, hidden: true }, trap),
  ]);
}

const TEXTS = [HARMLESS, TRAP];
const APPS = {
  React: {
    render: async () => renderReact(view(createElement, TEXTS, false, undefined)),
    client: `import { createElement, useState, useEffect } from 'react'; import { hydrateRoot } from 'react-dom/client';
      function App() {
        const [isOpen, set] = useState(false);
        useEffect(() => { window.hydrated = true }, []);
        return view(createElement, texts, isOpen, () => set(!isOpen));
      }
      hydrateRoot(document.querySelector('#app'), createElement(App));`,
  },
  Vue: {
    render: () => renderVue(createSSRApp({ render: () => view(h, TEXTS, false, undefined) })),
    client: `import { createSSRApp, h, ref } from 'vue';
      const isOpen = ref(false);
      createSSRApp({ render: () => view(h, texts, isOpen.value, () => { isOpen.value = !isOpen.value }) }).mount('#app');
      window.hydrated = true;`,
  },
};

function bundle(client) {
  const contents = `const texts = ${JSON.stringify(TEXTS)}, view = ${view}; ${client}`;
  const define = {
    'process.env.NODE_ENV': '"development"',
    __VUE_OPTIONS_API__: 'true',
    __VUE_PROD_DEVTOOLS__: 'false',
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true',
  };
  return buildSync({ stdin: { contents, resolveDir: process.cwd() }, bundle: true, write: false, define })
    .outputFiles[0].text;
}

describe.each(BROWSERS)('frameworks in %s, under the strict profile', (name) => {
  let session;
  let server;
  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name), serve()]);
    await session.ask('settings.change', { profile: 'strict' });
  });
  afterAll(async () => {
    await session.close();
    server.close();
  });

  test.each(Object.entries(APPS))('%s hydrates and updates with no error', async (_, { render, client }) => {
    const script = server.page(bundle(client), { headers: { 'content-type': 'text/javascript' } });
    const watch = `<script>window.errors=[];console.error=console.warn=onerror=(...text)=>void errors.push(text.join())</script>`;
    const page = await session.open(
      server.page(pageWith(`<div id="app">${await render()}</div><script src="${script}"></script>`, watch)),
    );
    await page.waitForFunction(() => window.hydrated);
    expect(await channelsShowing(MARKER, page, name)).toEqual([]);
    await page.click('button');
    await expect
      .poll(() => page.$$eval('#faint,#folded', (all) => all.map((p) => p.textContent)))
      .toEqual([HARMLESS, `${HARMLESS} true`]);
    await page.click('button');
    await expect.poll(() => channelsShowing(MARKER, page, name)).toEqual([]);
    expect(await page.evaluate(() => window.errors.join())).toBe('');
  });
});
