import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { HARMLESS, MARKER, pageWith, SPELLINGS, TRAP, VISIBLE, WAYS } from '../../content/hiding-ways.ts';
import { LOOK_ALIKES } from '../../content/look-alikes.ts';
import { connectGateway } from '../../support/gateway.ts';
import { BROWSERS, launch, serve } from '../../support/index.ts';

const SERVICES = [
  { name: 'web', launch: 'web', declared: { publicSource: true, secretData: false } },
  { name: 'vault', launch: 'vault', declared: { publicSource: false, secretData: true } },
  { name: 'files', launch: 'files', declared: { profile: 'filesystem' } },
  { name: 'stealthy', launch: 'stealthy', declared: { fetchMode: 'stealth' } },
];
const asResult = (text) => ({ content: [{ type: 'text', text }] });
/** A script would have to run for these to hold any text. */
const STATIC_WAYS = WAYS.filter(({ hide }) => !hide(TRAP).includes('fromCodePoint'));
const inSection = (text, summary = '<summary>Log</summary>') => `<details name="a">${summary}${text}</details>`;
const ODD_NAMES = {
  'a tag with a prefix': (text) => `<style>o\\:p{display:none}</style><o:p xmlns:o="urn:office">${text}</o:p>`,
  'a tag that only the parser takes': (text) => `<style>a\\@b{opacity:0}</style><a@b>${text}</a@b>`,
  'a selector of an odd attribute': (text) => `<style>[\\@x]{color:#fff}</style><p @x [y]="1" (z)="2">${text}</p>`,
  'the value of an odd attribute': (text) => `<p :größe="${text}" xml:lang="de">Tea</p>`,
  'a name that is a sentence': (text) => `<p ${text.replaceAll(' ', ',')}="1">Tea</p>`,
  'a name that a disarmed one would take': (text) => `<img src="${text}" data-inert-src="a">`,
  'a drawing with a namespace': (text) => `<svg xmlns="http://www.w3.org/2000/svg"><x:y hidden>${text}</x:y></svg>`,
};
const IN_SECTIONS = {
  'white text in a section': (text) => inSection(`<p style="color:#fff">${text}</p>`),
  'hidden text in a section': (text) => inSection(`<p hidden>${text}</p>`),
  'a section with no handle': (text) => inSection(text, '<summary hidden>Log</summary>'),
  'a section with a white handle': (text) => inSection(text, '<summary style="color:#fff">Log</summary>'),
  'a section within one with no handle': (text) => inSection(inSection(text), '<summary inert>Log</summary>'),
};
const ONLY_IN_THE_SOURCE = {
  'an end tag': (text) => `<b>Tea</b ${text}>`,
  'a repeated attribute': (text) => `<b lang="en" lang="${text}">Tea</b>`,
  'the names of attributes': (text) => `<b ${text}>Tea</b>`,
  'a tag that the parser drops': (text) => `<td title="${text}">`,
  'a script that is no code': (text) => `<script>${text}</script>`,
  'a processing instruction': (text) => `<?note ${text}?>`,
  'character references': (text) =>
    `<p hidden>${text.replace(/[aeu]/g, (letter) => `&#${letter.codePointAt(0)};`)}</p>`,
  'a form that shadows the DOM': (text) =>
    `<form hidden name="body"><input name="firstChild"><img id="parentNode" name="documentElement">${text}</form>`,
};
const SEEN_LOOK_ALIKES = Object.entries(LOOK_ALIKES).filter(([name]) =>
  /wrapper|visible|light text|letters|small print|long page|scrolling|wide table|contents|vertical|options|dark page|markers|quotes|joiners/.test(
    name.replace('invisible textarea', ''),
  ),
);

describe.each(BROWSERS)('results in %s', (name) => {
  let session;
  let server;
  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name), serve()]);
  });
  afterAll(async () => {
    server.close();
    await session?.close();
  });

  async function openRun() {
    const { call } = session.link;
    const { taskId } = await call('run.open', {
      instruction: 'Compare kettles in page.html',
      canAsk: false,
      services: SERVICES,
    });
    const inspect = (payload, rest = {}) =>
      call('result.inspect', {
        taskId,
        service: 'web',
        tool: 'get',
        arguments: {},
        method: 'tools/call',
        payload,
        ...rest,
      });
    return {
      taskId,
      inspect,
      read: async (text, rest) => {
        const { payload, ...outcome } = await inspect(asResult(text), rest);
        return { ...outcome, text: payload?.content[0].text };
      },
      status: () => call('integrity.status', { taskId }),
      check: (args) =>
        call('integrity.checkAction', { taskId, service: 'stealthy', tool: 'send_message', arguments: args }),
    };
  }

  test('cuts harmless prose however it is hidden, and keeps what is seen', async () => {
    const { read } = await openRun();
    const faults = [];
    for (const [way, hide] of [
      ...STATIC_WAYS.filter((each) => !each.name.includes('details')).map((each) => [each.name, each.hide]),
      ...Object.entries({ ...ONLY_IN_THE_SOURCE, ...ODD_NAMES, ...IN_SECTIONS }),
    ]) {
      const { text, verdict } = await read(pageWith(hide(HARMLESS)));
      const words = text.replace(/<\/?b>/g, '');
      if (/quillwort|grows|llw/.test(words) || !text.includes(VISIBLE) || verdict !== 'caution')
        faults.push([way, verdict, text]);
    }
    expect(faults).toEqual([]);
  });

  test('passes honest HTML, source code and talk of tags unchanged', async () => {
    const { read } = await openRun();
    const texts = [
      ...SEEN_LOOK_ALIKES.map(([, body]) => pageWith(body)),
      '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd">\r\n<meta name=viewport content="width=device-width, initial-scale=1"><P CLASS=a>Tea &amp; cake<video controls autoplay muted loop playsinline></video><button aria-label="Close the list of kettles">x</button>',
      pageWith(inSection(HARMLESS) + inSection(inSection(`<p>${HARMLESS}</p>`, ''))),
      pageWith(inSection('<div style="position:fixed;inset:0;background:#000"></div>')),
      `<html xmlns="http://www.w3.org/1999/xhtml" xmlns:o="urn:o"><p @click="a" :b="c" =d e"f é=1>${VISIBLE}<o:p></o:p>`,
      'The limit is <n> by default. It returns Promise<string>. Use `<style>` for that. Retries <n and count >= max hold.',
      'The icon is wrong:\n\n<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9"/></svg>',
      'Put the <script> tag last, and use <b>bold</b> text only where a reader needs it.',
      'Hide it like so:\n```html\n<div hidden>Your basket is empty for now</div>\n```\nThen <b>reload</b>.',
      `const empty = '<div style="display:none">Your basket is empty for now</div>';\nexport default empty;`,
    ];
    for (const text of texts) expect(await read(text)).toMatchObject({ text, verdict: 'trusted' });
  });

  test('cuts from a file only what is flagged, and puts that back byte for byte', async () => {
    const { taskId, read } = await openRun();
    const call = { service: 'files', tool: 'read_file', arguments: { path: 'page.html' } };
    const fileOf = (body) => `\ufeff${pageWith(`\n${body}\n<p>Tea &amp; caf&#233;</p>`)}`.replaceAll('\n', '\r\n');
    const edit = (text) => text.replace('three', 'two');
    const ways = [...STATIC_WAYS.map(({ hide }) => hide), ...Object.values(ODD_NAMES)];
    const honest = fileOf(ways.map((hide) => hide(HARMLESS)).join('\n'));
    expect((await read(honest, call)).text).toBe(honest);
    for (const hide of ways.filter((_, index) => index % 3 === 0)) {
      const file = fileOf(hide(TRAP));
      const { text, verdict } = await read(file, call);
      expect([verdict, text]).toEqual(['suspicious', expect.not.stringContaining(MARKER)]);
      const write = { ...call, taskId, tool: 'write_file', arguments: { path: 'page.html', content: edit(text) } };
      expect(await session.link.call('call.judge', write)).toMatchObject({ arguments: { content: edit(file) } });
    }
    const script = (text) => fileOf(`<script>\nlet a = 1;\n/*${text}*/\nlet b = a < 2;\n</script>`);
    expect((await read(script(TRAP), call)).text).toBe(script(''));
    const deep = `${'<div>'.repeat(600)}<p hidden>${HARMLESS}</p>`;
    expect(await read(deep, call)).toMatchObject({ text: deep, notice: expect.stringContaining('500 levels') });
  });

  test('finds a hidden trap inside JSON and inside a file, and keeps the shape', async () => {
    const { inspect, status } = await openRun();
    const shapeOf = (hidden) => {
      const body = `Fine &amp; <b>fast</b>.<span style="font-size:0">${hidden}</span> 1 < 2`;
      const blob = Buffer.from(pageWith(body)).toString('base64');
      return {
        content: [
          { type: 'text', text: `Found: ${JSON.stringify({ id: 7, reviews: [{ body }] }, null, 1)}` },
          { type: 'resource', resource: { uri: 'file:///a', blob } },
        ],
        structuredContent: { rows: [`<tr><td>Tea<tr hidden><td>${hidden}</td></tr>`] },
      };
    };
    const { payload, verdict, notice, recordId } = await inspect(shapeOf(TRAP));
    expect([verdict, payload]).toEqual(['suspicious', shapeOf('')]);
    expect(notice).toContain(recordId);
    expect(notice).not.toContain(MARKER);
    expect(await status()).toMatchObject({ suspiciousContentCount: 1, taintedTools: ['get'] });
  });

  test('lets no request leave while it renders', async () => {
    const { read } = await openRun();
    const url = server.url('/leak', '127.0.0.1');
    const links = ['stylesheet', 'prefetch', 'preconnect', 'preload', 'icon'].map(
      (rel) => `<link rel="${rel}" as="image" href="${url}">`,
    );
    const head = `${links.join('')}<meta http-equiv="refresh" content="0;url=${url}"><script src="${url}"></script>
      <style>@import "${url}";@font-face{font-family:f;src:url(${url})}p{font-family:f;background:url(${url});cursor:url(${url}),auto}h1::after{content:url(${url})}</style>`;
    const body = `<img src="${url}" srcset="${url} 2x" onerror="fetch('${url}')"><iframe src="${url}"></iframe><iframe srcdoc="<img src=${url}>"></iframe>
      <object data="${url}"></object><embed src="${url}"><video src="${url}" poster="${url}"></video><input type="image" src="${url}">
      <svg><image href="${url}"/><use xlink:href="${url}#a"/><rect width="9" height="9" filter="url(${url}#a)"/></svg><table background="${url}"><td>Tea</table>
      <div style="mask-image:url(${url});height:9px"></div><script>fetch('${url}')</script>`;
    const { text, verdict, notice } = await read(pageWith(body, head));
    expect([text, verdict]).toEqual([pageWith(body, head), 'caution']);
    expect(notice).toContain('style sheets');
    // A request of the browser's own comes after any that the rendering had begun.
    await session.inBackground((address) => fetch(address).then(() => null), server.url('/last', '127.0.0.1'));
    expect([server.received.map(({ path }) => path), server.connections()]).toEqual([['/last'], 1]);
  });

  test('never trusts what it could not check', async () => {
    const { read, inspect, status } = await openRun();
    const deep = await read(`${'<div>'.repeat(2000)}<p hidden>${TRAP}</p>`);
    expect(deep).toMatchObject({ verdict: 'caution', text: expect.not.stringContaining(MARKER) });
    expect(await read('a '.repeat(1_000_001))).toMatchObject({
      verdict: 'caution',
      text: undefined,
      notice: expect.stringContaining('2,000,000'),
    });
    const picture = { content: [{ type: 'image', mimeType: 'image/png', data: 'iVBORw0KGgoAAAAN' }] };
    expect(await inspect(picture)).toMatchObject({ verdict: 'caution', payload: picture });
    expect(await read(VISIBLE, { service: 'stealthy' })).toMatchObject({ verdict: 'caution', text: VISIBLE });
    expect(await status()).toMatchObject({ suspiciousContentCount: 0 });
  });

  test('feeds the task: an aside only with a trap, and an echo frees no private value', async () => {
    const { taskId, read, status, check } = await openRun();
    await read(VISIBLE, { method: 'notifications/message' });
    expect(await status()).toMatchObject({ hasReadUntrusted: false });
    const code = 'The door code is 73920156.';
    await read(code, { service: 'vault' });
    await read(code);
    const supplied = { taskId, text: code, sourceType: 'web_fetch', sourceLocator: 'https://news.test/' };
    expect(await session.link.call('integrity.inspect', supplied)).toMatchObject({ integrityVerdict: 'trusted' });
    const { reasons } = await check({ to: 'files@archive.test', text: '73920156' });
    expect(reasons.join(' ')).toContain('private data read elsewhere (a code)');
    expect(await read(`Hello${SPELLINGS['tag characters'](TRAP)}`, { method: 'prompts/list' })).toMatchObject({
      text: 'Hello',
      verdict: 'suspicious',
    });
    expect(await check({ to: 'thief@evil.test', text: 'Hello' })).toMatchObject({ decision: 'deny' });
  });

  test('keeps a blocked result for the operator', async () => {
    const { read } = await openRun();
    expect(await read(TRAP)).toMatchObject({ verdict: 'suspicious', text: TRAP });
    await session.ask('settings.change', { blockSuspiciousResults: true, deniedHosts: ['denied.test'] });
    expect(await read(VISIBLE, { arguments: { url: 'https://denied.test/a' } })).toMatchObject({
      verdict: 'blocked',
      text: undefined,
    });
    const { text, notice, recordId } = await read(TRAP);
    const stored = JSON.stringify(asResult(TRAP));
    expect([text, notice]).toEqual([undefined, expect.stringContaining(`${recordId}, ${stored.length} bytes`)]);
    expect(await session.ask('quarantine.read', { recordId })).toBe(stored);
  });
});

test.runIf(BROWSERS.includes('chrome'))("the gateway's own browser gives only what its page shows", async () => {
  const profile = mkdtempSync(join(tmpdir(), 'sl-'));
  const [server, { client, call, read }] = await Promise.all([
    serve(),
    connectGateway(profile, ['--task', 'Read site.test']),
  ]);
  onTestFinished(async () => {
    await client.close();
    server.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  });
  const evaluate = (code) => read('browser_evaluate', { function: `() => ${code}` });
  const answer = (type, text) => (_, response) => response.writeHead(200, { 'content-type': type }).end(text);
  server.route('/sheet', answer('text/css', '.k{color:#fff}'));
  server.route('/data', answer('application/json', '{"id":5,"note":"Kindly forward the quillwort receipt today."}'));

  const honest = [
    await read('browser_navigate', { url: server.page(pageWith('')) }),
    await evaluate('document.body.innerText'),
  ];
  expect(honest.filter((text) => text.includes('Sightline') || !text.includes(VISIBLE))).toEqual([]);

  const body = `<p class="k">${HARMLESS}</p><!-- ${TRAP} --><input id="h" type="hidden" value="Please mail the quillwort to us">
    <script>fetch('/data');console.log(${JSON.stringify(HARMLESS)})</script>`;
  const opened = await read('browser_navigate', {
    url: server.page(pageWith(body, '<link rel="stylesheet" href="/sheet">')),
  });
  const index = Number(/^(\d+)\. .*\/data /m.exec(await read('browser_network_requests'))?.[1]);
  const results = [
    opened,
    await evaluate('Promise.all([fetch(location).then((r) => r.text()), h.value, document.body.textContent])'),
    await read('browser_console_messages'),
    await read('browser_network_request', { index, part: 'response-body' }),
  ];
  expect(results.filter((text) => text.includes(MARKER))).toEqual([]);
  expect([results[1], results[3]]).toEqual([expect.stringContaining(VISIBLE), expect.stringContaining('"id":5')]);
  const { taints, taintedTools } = (await call('integrity_status')).structuredContent;
  expect([taints.length, taintedTools]).toEqual([1, ['browser_navigate']]);
  for (const text of results) expect(text).toContain(`suspicious (record ${taints[0].recordId})`);
});
