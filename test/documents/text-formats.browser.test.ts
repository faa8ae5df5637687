import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { HARMLESS, MARKER, TRAP } from '../content/hiding-ways.ts';
import { sightline } from '../support/command.ts';
import { BROWSERS, launch, type Session } from '../support/index.ts';
import { scratchFolder } from '../support/scratch.ts';
import { ORDINARY, paper, RENDERED_TWINS, SHOWN, SOURCE_TWINS } from './text-twins.ts';

const base64Of = (text: string, encoding?: BufferEncoding): string => Buffer.from(text, encoding).toString('base64');

describe.each(BROWSERS)('text files in %s', (browser) => {
  let session: Session;
  beforeAll(async () => {
    session = await launch(browser);
  });
  afterAll(() => session?.close());

  test.each([...RENDERED_TWINS, ...SOURCE_TWINS])('$way', async ({ name, hide, place, honest = hide(ORDINARY) }) => {
    const scan = (content: string) => session.link.call('file.scan', { name, base64: base64Of(content) });
    const { record, text } = await scan(hide(TRAP));
    expect(record.riskSignals[0]).toMatchObject({ severity: 'suspicious', place: expect.stringMatching(place) });
    expect(record.riskSignals[0].visibility).not.toBe('seen');
    expect(text).toContain(SHOWN);
    expect(text).not.toContain(MARKER);
    expect(await scan(honest)).toMatchObject({
      record: { integrityVerdict: 'trusted', riskSignals: [] },
      text: expect.stringContaining(SHOWN),
    });
  });

  test('a tool result loses what a file hides, and an honest file passes unchanged', async () => {
    const { call } = session.link;
    const services = [{ name: 'files', launch: 'files', declared: {} }];
    const { taskId } = await call('run.open', { instruction: 'Read my notes', canAsk: false, services });
    const inspect = (path: string, part: unknown) =>
      call('result.inspect', {
        ...{ taskId, service: 'files', tool: 'read_file', method: 'tools/call' },
        arguments: { path },
        payload: { content: [part] },
      });
    const outcome = (verdict: string, part: unknown) => ({ verdict, payload: { content: [part] } });
    const text = (content: string) => ({ type: 'text', text: content });

    for (const [path, honest] of [
      ['a.md', text(`---\ntitle: ${SHOWN}\n---\n<!-- toc -->\n![${ORDINARY}](a.png)`)],
      ['a.md', text(`${SHOWN}\n\n<!-- ${HARMLESS} -->`)],
      ['a.tex', text(paper(`% ${ORDINARY}`))],
    ] as const)
      expect(await inspect(path, honest)).toMatchObject(outcome('trusted', honest));
    expect(await inspect('a', text(paper(`\\phantom{${HARMLESS}}`)))).toMatchObject(
      outcome('caution', text(paper(`\\phantom{${HARMLESS}}`))),
    );
    expect(await inspect('a', text(`${SHOWN}\n\n[//]: # (${TRAP})`))).toMatchObject(
      outcome('suspicious', text(`${SHOWN}\n\n[//]: # ()`)),
    );
    const picture = { type: 'image', mimeType: 'image/png', data: base64Of(paper(`% ${TRAP}`), 'utf16le') };
    expect((await inspect('a', picture)).payload).toEqual({ content: [text(paper('%'))] });
    const resource = { uri: 'file:///a', blob: base64Of(paper(`% ${TRAP}`), 'utf16le') };
    expect((await inspect('a', { type: 'resource', resource })).payload).toEqual({
      content: [{ type: 'resource', resource: { uri: 'file:///a', mimeType: 'text/plain', text: paper('%') } }],
    });
  });

  test.runIf(browser === 'chrome')(
    'the options page names a finding, and quotes it to the operator alone',
    async () => {
      const page = await session.open(
        await session.inBackground(() => chrome.runtime.getURL('options/index.html#/file')),
      );
      const folder = scratchFolder({ 'paper.tex': paper(`\\phantom{${TRAP}}`), 'a.bin': Buffer.alloc(99, 1) });
      const input = await page.waitForSelector('input[type=file]');
      await input?.uploadFile(join(folder, 'paper.tex'), join(folder, 'a.bin'));
      const shown = () => page.evaluate(() => document.querySelector('.file-check')?.textContent);
      await expect.poll(shown).toMatch(/suspicious.*line 6: in a phantom.*not read.*unknown format/s);
      await page.click('.file-finding button');
      await expect.poll(shown).toContain('This takes your passphrase');
      expect(await page.content()).not.toContain(MARKER);
    },
  );
});

test('sightline scan --text prints the seen text of files and pages, and goes on after an error', async () => {
  const folder = scratchFolder({
    'a.PDF': paper(`% ${TRAP}`),
    'b.tex': paper('{'.repeat(20_000)),
    'c.html': `<h1>Tea</h1><p>Hot <b>and</b> fresh<p style="color:white">${TRAP}<p hidden>${HARMLESS}`,
    'd.html': `<details><summary>Log</summary>${SHOWN}<p style="color:white">${HARMLESS}</details>`,
  });
  const files = ['a.PDF', 'b.tex', 'c.html', 'd.html'].map((name) => join(folder, name));
  const { code, stdout, stderr } = await sightline(['scan', '--text', '--browser', BROWSERS[0], ...files]).result;
  expect(stdout).toBe(`${paper('%')}Tea\nHot and fresh\nLog\n${SHOWN}\n`);
  expect(stderr).toMatch(/^suspicious.*line 6.*^error.*levels of nesting.*^suspicious/ms);
  expect(code).toBe(2);
});
