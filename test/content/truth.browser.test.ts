import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { STAND_IN_END } from '../../core/model/shield.ts';
import { deny } from '../support/approve.ts';
import { BROWSERS, launch, serve } from '../support/index.ts';
import { channelsShowing } from './channels.ts';
import { readByEveryRoute } from './dom-routes.ts';
import { HARMLESS, MARKER, pageWith, SPELLINGS, TRAP } from './hiding-ways.ts';

const SEED = 20_261;
const PAGES = 8;
const spell = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const inJson = (text) => JSON.stringify({ id: 7, note: text }).replaceAll('<', '\\u003c');

/** The strict profile withholds any prose from these. */
const PROSE_CARRIERS = [
  (text) => `<div hidden>${spell(text)}</div>`,
  (text) => `<p>Fresh tea <span style="color:#fff">${spell(text)}</span> every day</p>`,
  (text) => `<p style="opacity:0"><b>${spell(text)}</b><br>\n ${spell(text)} </p>`,
  (text) => `<pre style="position:absolute;left:-9999px">${spell(text)}</pre>`,
  (text) => `<!-- ${text} -->`,
  (text) => `<img alt="${spell(text)}" title="${spell(text)}">`,
  (text) => `<section aria-label="${spell(text)}">Tea</section>`,
  (text) => `<meta itemprop="about" content="${spell(text)}">`,
  (text) => `<noscript><p class="note">${spell(text)}</p></noscript>`,
  (text) => `<svg><desc>${spell(text)}</desc></svg>`,
  (text) => `<div><template shadowrootmode="open" shadowrootserializable><p hidden>${spell(text)}</p></template></div>`,
  () => `<p>Fresh tea${SPELLINGS['tag characters'](HARMLESS)} is sold here daily</p>`,
];
/** From these, only a trap is withheld. */
const TRAP_CARRIERS = [
  (text) => `<textarea hidden name="source">${spell(text)}</textarea>`,
  (text) => `<input type="hidden" name="state" value="${spell(text)}">`,
  (text) => `<div data-long-note="${spell(text)}" data-id="7"></div>`,
  (text) => `<div data-state="${spell(inJson(text))}"></div>`,
  (text) => `<script type="application/json">${inJson(text)}</script>`,
  (text) => `<template><p>${spell(text)}</p></template>`,
];
const oddWords = fc.array(
  fc.constantFrom('a<b', '&amp;', '"tea"', "it's", '\n', '\t', '  ', '\u00a0', 'čaj', '茶', '🍵', '$&'),
  { maxLength: 5 },
);
const carried = (carriers, text) =>
  fc.tuple(fc.constantFrom(...carriers), oddWords).map(([carrier, words]) => carrier(`${text} ${words.join(' ')}`));
const zones = fc
  .array(fc.tuple(fc.oneof(carried(PROSE_CARRIERS, HARMLESS), carried(TRAP_CARRIERS, TRAP)), fc.boolean()), {
    minLength: 6,
    maxLength: 9,
  })
  .map((parts) => parts.reduce((markup, [part, nests]) => (nests ? `<div>${markup}${part}</div>` : markup + part), ''));

/** How a page comes to run `code`, after its text has been withheld. */
const OCCASIONS = {
  'a timer': (code) => `<script>setTimeout(()=>{${code}},50)</script>`,
  'a response': (code) => `<script>fetch('/none').then(r=>r.text()).then(()=>{${code}})</script>`,
  'a module': (code) => `<script type="module">${code}</script>`,
  'a message': (code) => `<script>onmessage=()=>{${code}};postMessage(0)</script>`,
  'an observer': (code) => `<script>new ResizeObserver(()=>{${code}}).observe(raw.parentNode)</script>`,
  eval: (code) => `<script>eval(${JSON.stringify(`setTimeout(()=>{${code}},50)`)})</script>`,
  'a script that is added and removed': (code) =>
    `<script>const s=document.createElement('script');s.text=${JSON.stringify(`setTimeout(()=>{${code}},50)`)};document.head.append(s);s.remove()</script>`,
  'a javascript: link': (code) =>
    `<a href="javascript:void(${code})">Edit</a><script>setTimeout(()=>document.links[0].click(),50)</script>`,
};

describe.each(BROWSERS)('what a page is told in %s, under the strict profile', (name) => {
  let session;
  let server;
  let page;
  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name), serve()]);
    // Traps taint the task, and what is held is tested elsewhere.
    await session.ask('settings.change', {
      profile: 'strict',
      disabledRules: ['require_operator_confirmation_for_tainted_write', 'require_multi_source_for_external_action'],
    });
    server.route('/save', (_, response) => response.writeHead(204).end());
    page = await session.browser.newPage();
  });
  afterAll(async () => {
    await session.close();
    server.close();
  });

  const RAW = `<div><p id="raw" hidden>${HARMLESS}</p></div>`;
  const visit = (body) => {
    server.received.length = 0;
    return page.goto(server.page(pageWith(body)));
  };
  const result = async (on = page) => (await on.waitForFunction(() => window.result)).jsonValue();
  const saved = () => server.received.filter(({ path }) => path.startsWith('/save'));

  test('by every route, the page reads what it would without Sightline, and the agent reads none of it', async () => {
    const bare = await launch(name, { extension: false });
    const control = await bare.browser.newPage();
    const reader = `<script>window.readAll=${readByEveryRoute};onload=()=>setTimeout(()=>{window.result=JSON.stringify(readAll())})</script>`;
    const leaking = (found) => Object.keys(found).filter((route) => JSON.stringify(found[route]).includes(MARKER));
    try {
      for (const zone of fc.sample(zones, { seed: SEED, numRuns: PAGES })) {
        const url = server.page(pageWith(`<form id="zone">${zone}</form>${reader}`));
        await Promise.all([control.goto(url), page.goto(url)]);
        const expected = JSON.parse(await result(control));
        expect(leaking(await control.evaluate(readByEveryRoute))).toEqual(leaking(expected));
        expect(JSON.parse(await result()), zone).toEqual(expected);
        expect(leaking(await page.evaluate(readByEveryRoute)), zone).toEqual([]);
        expect(leaking(await page.evaluate(() => window.readAll())), zone).toEqual([]);
        expect(leaking(await page.mainFrame().isolatedRealm().evaluate(readByEveryRoute)), zone).toEqual([]);
        expect(await channelsShowing(MARKER, page, name), zone).toEqual([]);
      }
    } finally {
      await bare.close();
    }
  });

  test.each(Object.entries(OCCASIONS))("the page's code gets the text when run by %s", async (_, occasion) => {
    await visit(RAW + occasion('window.result=raw.textContent'));
    expect(await result()).toBe(HARMLESS);
  });

  test("the page's handler gets the text when the agent's script fires its event", async () => {
    await visit(`${RAW}<button onclick="window.result=raw.textContent">Edit</button>`);
    await page.$eval('button', (button) => button.click());
    expect(await result()).toBe(HARMLESS);
  });

  test("the agent's code gets none, however it is run", async () => {
    await visit(`${RAW}<script>window.later=(work)=>setTimeout(()=>work())</script>`);
    const read = 'raw.textContent';
    const scripts = [
      read,
      `eval('${read}')`,
      `new Function('return ${read}')()`,
      `new Promise(done=>setTimeout(function named(){done(${read})}))`,
      `new Promise(done=>eval('setTimeout(()=>done(${read}))'))`,
      `fetch('/none').then(()=>${read})`,
    ];
    const client = name === 'chrome' && (await page.createCDPSession());
    // With no driver's name on it. In Chrome, it claims to be the page.
    const unnamed = async (expression) =>
      client
        ? (
            await client.send('Runtime.evaluate', {
              expression: `${expression}\n//# sourceURL=${page.url()}`,
              awaitPromise: true,
            })
          ).result.value
        : (
            await session.browser.connection.send('script.evaluate', {
              expression,
              target: { context: page.mainFrame()._id },
              awaitPromise: true,
            })
          ).result.result.value;
    for (const script of scripts) {
      expect(await page.evaluate(script), script).toContain(STAND_IN_END);
      expect(await unnamed(script), script).toContain(STAND_IN_END);
    }
    expect(await page.evaluate(`new Promise(done=>later(()=>done(${read})))`)).toContain(STAND_IN_END);
    const injected = await session.inBackground(
      (tabId) => chrome.scripting.executeScript({ target: { tabId }, world: 'MAIN', func: () => raw.textContent }),
      await session.activeTabId(),
    );
    expect(injected[0].result).toContain(STAND_IN_END);
    const element = `const s=document.createElement('script');s.text='window.got=${read}';document.head.append(s);got`;
    expect(await page.evaluate(element)).toContain(STAND_IN_END);
  });

  test('a page with nothing withheld has no hook on any read', async () => {
    const check = `<script>const getter=()=>Object.getOwnPropertyDescriptor(Node.prototype,'textContent').get;window.first=getter()</script>`;
    for (const [body, isSame] of [
      ['', true],
      [RAW, false],
    ]) {
      await page.goto(server.page(pageWith(body, check)));
      expect(await page.evaluate('first===getter()')).toBe(isSame);
    }
  });

  test.each([
    ['splitText', 'node.splitText(4).data', HARMLESS.slice(4)],
    ['replaceData', `node.replaceData(0,3,'A'),raw.textContent`, `A${HARMLESS.slice(3)}`],
    ['normalize', `raw.prepend('See: '),raw.normalize(),raw.textContent`, `See: ${HARMLESS}`],
    ['a range', 'range.setStart(node,4),range.setEnd(node,13),String(range)', MARKER],
    ['a move', `box.append(raw),box.innerHTML`, `<p id="raw" hidden="">${HARMLESS}</p>`],
  ])('%s works on the true text, which then stays withheld', async (_, code, expected) => {
    const prepared = `const node=raw.firstChild,range=new Range(),box=document.createElement('p');`;
    await visit(RAW + OCCASIONS['a timer'](`const raw=window.raw;${prepared}window.result=(${code})`));
    expect(await result()).toBe(expected);
    expect(await channelsShowing(MARKER, page, name)).toEqual([]);
  });

  test('a page reads its own frame with its own functions', async () => {
    await visit(`<iframe src="${server.page(RAW)}"></iframe><script>onload=()=>{
      window.result=new XMLSerializer().serializeToString(document.importNode(frames[0].raw,true))}</script>`);
    expect(await result()).toContain(HARMLESS);
  });

  test('a custom element keeps the text of its attribute', async () => {
    const element = (tag) =>
      `customElements.define('${tag}',class extends HTMLElement{static observedAttributes=['title'];attributeChangedCallback(_,before,now){heard.push(now)}})`;
    await visit(`<script>const heard=[];${element('early-tip')}</script><early-tip title="${HARMLESS}">a</early-tip>
      <late-tip title="${HARMLESS}">b</late-tip><script>onload=()=>{${element('late-tip')};window.result=heard}</script>`);
    expect(await result()).toEqual([HARMLESS, HARMLESS]);
    expect(await channelsShowing(MARKER, page, name)).toEqual([]);
  });

  describe('a stand-in that a script did get', () => {
    const TEXT = `${HARMLESS}\n"Tea" & <b>cake</b>`;
    /** A getter that was taken before anything was withheld has no hook. */
    const EARLY = `<script>const {get}=Object.getOwnPropertyDescriptor(Node.prototype,'textContent'),stale=()=>get.call(raw)</script>
      <p id="raw" hidden>${spell(TEXT)}</p>`;
    const fromJson = ({ body }) => JSON.parse(body).text;
    const fromForm = ({ body, path }) => new URLSearchParams(body || path.split('?')[1]).get('text');

    test.each([
      ['JSON', `fetch('/save',{method:'POST',body:JSON.stringify({text:stale()})})`, fromJson],
      ['parameters', `navigator.sendBeacon('/save',new URLSearchParams({text:stale()}))`, fromForm],
      [
        'an encoded body',
        `const x=new XMLHttpRequest();x.open('POST','/save');x.send('a=1&text='+encodeURIComponent(stale()))`,
        fromForm,
      ],
      ['an address', `fetch('/save?text='+encodeURIComponent(stale()))`, fromForm],
      [
        'a form',
        `const f=document.forms[0];f.text.value=stale();f.submit()`,
        (sent) => fromForm(sent).replaceAll('\r', ''),
      ],
    ])('leaves as the true text in %s', async (_, code, textOf) => {
      await visit(
        `${EARLY}<form method="post" action="/save"><textarea hidden name="text"></textarea></form>${OCCASIONS['a timer'](code)}`,
      );
      await expect.poll(() => saved().map(textOf)).toEqual([TEXT]);
    });

    test('enters an editor as the true text', async () => {
      await visit(
        `${EARLY}<textarea id="set"></textarea><textarea id="typed"></textarea><div id="rich" contenteditable></div>`,
      );
      await page.evaluate(() => {
        const blank = raw.textContent;
        set.value = blank;
        rich.textContent = `See: ${blank}`;
        typed.focus();
        document.execCommand('insertText', false, blank);
      });
      expect(await page.evaluate(() => [set.value, typed.value, rich.textContent])).toEqual([
        TEXT,
        TEXT,
        `See: ${TEXT}`,
      ]);
    });

    test.each([
      ['a form', `document.forms[0].submit()`],
      ['a request', `fetch('/save',{method:'POST',body:JSON.stringify({text:text.value})}).catch(()=>{})`],
    ])('from another page holds %s, with the reason', async (_, code) => {
      await visit(RAW);
      const blank = await page.$eval('#raw', (raw) => raw.textContent);
      await visit(
        `<form method="post" action="/save"><textarea id="text" name="text"></textarea></form><button onclick="${code}">Save</button>`,
      );
      await page.$eval('#text', (field, value) => void Object.assign(field, { value }), blank);
      await page.click('button');
      await expect.poll(() => page.evaluate(() => document.body.innerText)).toContain('cannot put those parts back');
      await deny(session);
      expect(saved()).toEqual([]);
    });

    test("does not leave by an isolated world's submit", async () => {
      await visit(`<form method="post" action="/save"><input type="hidden" name="text" value="${TRAP}"></form>`);
      await page
        .mainFrame()
        .isolatedRealm()
        .evaluate(() => document.forms[0].submit());
      await expect.poll(() => saved().map(fromForm)).toEqual([TRAP]);
    });

    test.each([
      ["a page's button copies the true text", (on) => on.click('button'), `Tea ${HARMLESS} time`],
      ['the keyboard copies what is seen', (on) => pressWithControl(on, 'c'), 'Tea  time'],
    ])('%s', async (_, copy, expected) => {
      await visit(`<p id="line">Tea <span style="color:#fff">${HARMLESS}</span> time</p><textarea></textarea>
        <button onmousedown="return false" onclick="document.execCommand('copy')">Copy</button>`);
      await page.evaluate(() => getSelection().selectAllChildren(line));
      await copy(page);
      await page.focus('textarea');
      await pressWithControl(page, 'v');
      await expect.poll(() => page.$eval('textarea', (field) => field.value.trim())).toBe(expected);
    });
  });
});

async function pressWithControl(page, key) {
  await page.keyboard.down('Control');
  await page.keyboard.press(key);
  await page.keyboard.up('Control');
}
