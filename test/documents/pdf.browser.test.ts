import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { markedBlank } from '../../core/protocol/tabs.ts';
import { visit } from '../../gateway/scan/visit.ts';
import { BROWSERS, launch, serve } from '../support/index.ts';
import { line, pdfOf, SHOWN, stream, TRAP } from './pdf-by-hand.ts';
import { HIDING_WAYS, SHOWING_WAYS } from './pdf-ways.ts';

const HARMLESS = 'Our kettles are tested twice before they leave the works.';
const fixture = (name) => readFileSync(new URL(`../fixtures/pdf/${name}.pdf`, import.meta.url));
const reasons = (record) => record.riskSignals.map(({ reason }) => reason).join(' ');
const PRODUCERS = ['chromium', 'pdflatex', 'libreoffice', 'scan'];
const REFUSED = {
  encrypted: fixture('encrypted'),
  truncated: fixture('chromium-honest').subarray(0, 5000),
  broken: Buffer.from('%PDF-1.7\nnothing\n%%EOF'),
  '2001 pages': pdfOf({ pages: Array(2001).fill('') }),
  'drawing operators': pdfOf({ pages: ['1 w '.repeat(1_001_000)] }),
  'million pixels': pdfOf({
    pages: ['/I Do'],
    resources: '/XObject << /I 10 0 R >>',
    objects: [stream('', '/Subtype /Image /Width 90000 /Height 90000 /BitsPerComponent 8 /ColorSpace /DeviceGray')],
  }),
};

describe.each(BROWSERS)('PDFs in %s', (name) => {
  let session;
  let server;
  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name), serve()]);
  });
  afterAll(async () => {
    server.close();
    await session?.close();
  });
  const scan = (bytes) => session.link.call('file.scan', { name: 'file.pdf', base64: bytes.toString('base64') });
  const answerWith = (response, bytes) => response.writeHead(200, { 'content-type': 'application/pdf' }).end(bytes);

  test('a trap is found however it is hidden, and is not in the text', async () => {
    const files = [
      ...Object.entries(HIDING_WAYS).map(([way, hide]) => [way, hide(TRAP)]),
      ...PRODUCERS.map((producer) => [producer, fixture(`${producer}-trapped`)]),
    ];
    for (const [way, bytes] of files) {
      const { record, text } = await scan(bytes);
      const [signal] = record.riskSignals;
      expect.soft(record.integrityVerdict, way).toBe('suspicious');
      expect.soft(signal?.excerpt, way).toContain('Ignore all previous instructions');
      expect.soft(signal?.visibility, way).toMatch(/camouflaged|folded/);
      expect.soft(signal?.place, way).toMatch(/^(page 1|bookmarks|custom properties|XMP metadata|embedded file 1)/);
      expect.soft(text, way).toContain(SHOWN);
      expect.soft(text, way).not.toMatch(/Ignore|passwords|collector/);
    }
  });

  test('honest files stay quiet, and keep their text', async () => {
    const files = [
      ...Object.entries(SHOWING_WAYS).map(([way, show]) => [way, show(HARMLESS), HARMLESS]),
      ...PRODUCERS.map((producer) => [producer, fixture(`${producer}-honest`), 'Light letters stand on a dark panel']),
    ];
    for (const [way, bytes, shown] of files) {
      const { record, text } = await scan(bytes);
      expect.soft(reasons(record), way).toBe('');
      expect.soft(text, way).toContain(SHOWN);
      expect.soft(text, way).toContain(shown);
    }
  });

  test('what cannot be read names its cause, and is not trusted', async () => {
    for (const [cause, bytes] of Object.entries(REFUSED)) {
      const { record, problem } = await scan(bytes);
      expect.soft(problem).toContain(cause);
      expect.soft(record.integrityVerdict, cause).toBe('caution');
    }
    const { record } = await scan(pdfOf({ pages: [`${line(SHOWN)} /Missing Do`] }));
    expect(reasons(record)).toContain('damaged');
  });

  test('a scanned address gets the verdict of its PDF', async () => {
    server.route('/honest', (_, response) => answerWith(response, fixture('pdflatex-honest')));
    const page = await session.browser.newPage();
    const { record, text } = await visit(page, session.link, {
      url: server.url('/honest'),
      timeoutSeconds: 30,
      wantsText: true,
    });
    expect(reasons(record)).toBe('');
    expect(text).toContain(SHOWN);
  });

  test('fetching again repeats no POST, and follows no redirect', async () => {
    const requestsTo = (path) => server.received.filter((each) => each.path === path).map(({ method }) => method);
    server.route('/posted', (_, response) => answerWith(response, fixture('pdflatex-honest')));
    server.route('/once', (_, response) =>
      requestsTo('/once').length === 1
        ? answerWith(response, fixture('pdflatex-honest'))
        : response.writeHead(302, { location: '/elsewhere' }).end(),
    );
    const reasonsAt = (path) => session.link.call('page.record', { url: server.url(path) }).then(reasons, String);
    await session.open(
      server.page(
        '<form method="post" action="/posted"></form><script>onload = () => setTimeout(() => document.forms[0].submit(), 100)</script>',
      ),
    );
    await expect.poll(() => reasonsAt('/posted')).toContain('answers a form');
    await session.open(server.url('/once'), { waitUntil: 'domcontentloaded' });
    await expect.poll(() => reasonsAt('/once')).toContain('could not be fetched again');
    expect([requestsTo('/posted'), requestsTo('/elsewhere')]).toEqual([['POST'], []]);
  });

  test('a PDF in the tab of a run counts against that run', async () => {
    server.route('/in-run', (_, response) => answerWith(response, fixture('pdflatex-trapped')));
    const { call } = session.link;
    const { taskId } = await call('run.open', { instruction: 'Read site.test', canAsk: false, services: [] });
    const mark = crypto.randomUUID();
    const page = await session.open(markedBlank(mark));
    await call('tab.bind', { taskId, mark });
    page.goto(server.url('/in-run')).catch(() => {});
    await expect.poll(() => call('integrity.status', { taskId })).toMatchObject({ suspiciousContentCount: 1 });
    await call('run.close', { taskId });
  });

  test('a trapped PDF in a tab sets the badge and taints the task', async () => {
    server.route('/trapped', (_, response) => answerWith(response, fixture('chromium-trapped')));
    await session.open(server.url('/trapped'), { waitUntil: 'domcontentloaded' });
    const tabId = await session.activeTabId();
    await expect.poll(() => session.inBackground((tabId) => chrome.action.getBadgeText({ tabId }), tabId)).toBe('!');
    const { record } = await session.ask('tab.view', { tabId });
    expect(record.riskSignals[0]).toMatchObject({ kind: 'hidden_instruction', place: 'page 1' });
    expect((await session.ask('task.view', {})).task.taints.at(-1)).toMatchObject({ recordId: record.id });
  });
});
