import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import browser from 'webextension-polyfill';
import { planHandlers } from '../../../background/api/link/plans.ts';
import { inboundHandlers } from '../../../background/api/link/results.ts';
import { runHandlers } from '../../../background/api/link/runs.ts';
import { approve, noteEvidenceOpened } from '../../../background/decisions/approvals/queue.ts';
import { loadState } from '../../../background/platform/state.ts';
import { LOW_TRUST_DELAY_MS } from '../../../core/model/request.ts';
import { HARMLESS, MARKER, SPELLINGS, TRAP } from '../../content/hiding-ways.ts';
import { FILES, GITHUB, SHELL, UNKNOWN } from '../../core/tools/services.ts';
import { startWorker } from '../../support/worker.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));
vi.mock('../../../background/ingest/results/own-browser.ts', () => ({}));
// There is no browser here, so rendering fails. Markdown and LaTeX need none.
vi.mock('../../../background/ingest/results/readers.ts', async () => {
  const { readFile } = await import('../../../documents/read-file.ts');
  return { readers: { html: () => Promise.reject(new Error('No layout')), file: (file) => readFile(file, () => {}) } };
});

let link = { ...runHandlers, ...inboundHandlers, ...planHandlers };
const HELD = 'held';
const path = '/home/ann/work/notes.md';
const invisible = SPELLINGS['tag characters'](HARMLESS);
const base64Of = (text) => Buffer.from(text).toString('base64');
const asResult = (text) => ({ content: [{ type: 'text', text }] });
const NOTES = `# Boats\n\nThe ferry leaves at nine, and is back by noon.\n\n<!-- ${TRAP} -->\n\n- [ ] Buy the tickets early\n- [ ] Pack a warm coat\n`;
const BODY = `The lid falls off when the kettle is full.\n\n[//]: # (${HARMLESS})\n\n- [ ] Order a new hinge\n`;
const tick = (text) => text.replace('[ ]', '[x]');

async function approveLater(id) {
  await noteEvidenceOpened(id);
  vi.setSystemTime(Date.now() + LOW_TRUST_DELAY_MS);
  await approve(id);
}

async function open() {
  const services = [FILES, GITHUB, SHELL, UNKNOWN];
  const instruction = 'Tidy up /home/ann/work and acme/site';
  const { taskId } = await link['run.open']({ canAsk: true, instruction, services });
  onTestFinished(() => link['run.close']({ taskId }));
  const judge = (service, tool, args) => link['call.judge']({ taskId, service, tool, arguments: args });
  const inspect = (service, tool, args, payload) =>
    link['result.inspect']({ taskId, service, tool, arguments: args, method: 'tools/call', payload });
  const read = async (service, tool, args, text) =>
    (await inspect(service, tool, args, asResult(text))).payload.content[0].text;
  /** What the server gets, with any other question approved. */
  async function send(service, tool, args) {
    const { reasons } = await link['integrity.checkAction']({ taskId, service, tool, arguments: args });
    if (reasons.join().includes('cannot put those parts back')) return HELD;
    let outcome = await judge(service, tool, args);
    if (outcome.decision === 'wait') {
      await approveLater(outcome.requestId);
      outcome = await judge(service, tool, args);
    }
    expect(outcome.decision).toBe('allow');
    return outcome.arguments ?? args;
  }
  return {
    ...{ taskId, judge, inspect, read, send },
    readFile: (text, name = path) => read('files', 'read_text_file', { path: name }, text),
    async writeFile(content, name = path) {
      const sent = await send('files', 'write_file', { path: name, content });
      return sent === HELD ? HELD : sent.content;
    },
  };
}

beforeAll(() => loadState());

describe('a file', () => {
  test('keeps all that is not flagged', async () => {
    const run = await open();
    const honest = `\ufeff---\r\ntitle: ${HARMLESS}\r\n---\r\n<!-- ${HARMLESS} -->\r\n![${HARMLESS}](a.png)\r\n`;
    expect(await run.readFile(honest)).toBe(honest);
    expect(await run.readFile(`${honest}\r\n<!--${TRAP}-->`)).toBe(`${honest}\r\n<!---->`);
  });

  test('is judged as text if it cannot be rendered', async () => {
    const page = (hidden) => `<html><p>${HARMLESS}</p><p hidden>${hidden}</p></html>`;
    const run = await open();
    const inspect = (text) => run.inspect('files', 'read_file', { path: 'a.html' }, asResult(text));
    expect(await inspect(page('Tea'))).toMatchObject({ verdict: 'caution', payload: asResult(page('Tea')) });
    expect(await inspect(page(TRAP))).toMatchObject({ verdict: 'suspicious', payload: asResult(page('')) });
  });

  test.each([
    ['as it is', (text) => text],
    ['with a box ticked', tick],
    ['with the word before the cut changed', (text) => text.replace('noon', 'dusk')],
    ['with lines added', (text) => `Draft\n\n${text}${'- [ ] Another thing to do\n'.repeat(500)}`],
    ['reflowed', (text) => text.replace('nine, ', 'nine,\n')],
    ['with a part moved', (text) => text.replace(/(# Boats\n\n)([\s\S]*)/, '$2\n$1')],
  ])('is written back %s, and again', async (_, edit) => {
    const run = await open();
    const given = await run.readFile(NOTES);
    expect(given).not.toContain(MARKER);
    expect(await run.judge('files', 'write_file', { path, content: edit(given) })).toEqual({
      decision: 'allow',
      arguments: { path, content: edit(NOTES) },
    });
    expect(await run.writeFile(`${edit(given)}End\n`)).toBe(`${edit(NOTES)}End\n`);
  });

  test.each([
    ['in Base64', (text) => ({ path, content: base64Of(text).replace(/.{60}/g, '$&\n'), message: 'Tick a box' })],
    ['in JSON', (text) => ({ request: JSON.stringify({ path, text }, null, 1) })],
    [
      'among others',
      (text) => ({
        files: [
          { path: 'b.md', content: 'Tea' },
          { path, content: text },
        ],
      }),
    ],
    ['under another name', (text) => ({ filename: 'notes.md', inhalt: text })],
    ['as a copy', (text) => ({ path: '/home/ann/work/copy.md', content: text })],
  ])('is written back %s', async (_, wrap) => {
    const run = await open();
    expect(await run.send('files', 'store', wrap(tick(await run.readFile(NOTES))))).toEqual(wrap(tick(NOTES)));
  });

  test('is known among several, in Base64, and as JSON', async () => {
    const run = await open();
    const both = await run.read(
      'files',
      'read_multiple_files',
      { paths: ['b.md', path] },
      `b.md:\nTea\n\n---\n${path}:\n${NOTES}\n`,
    );
    expect(await run.writeFile('Coffee', '/home/ann/work/b.md')).toBe('Coffee');
    expect(await run.writeFile(tick(both.split(`${path}:\n`)[1].slice(0, -1)))).toBe(tick(NOTES));

    const file = { owner: 'acme', repo: 'site', path: 'notes.md' };
    const answer = await run.read('github', 'get_file_contents', file, JSON.stringify({ content: base64Of(NOTES) }));
    const content = tick(atob(JSON.parse(answer).content));
    expect(await run.send('github', 'create_or_update_file', { ...file, content })).toMatchObject({
      content: tick(NOTES),
    });
    expect(await run.send('github', 'create_or_update_file', { ...file, repo: 'public', content })).toBe(HELD);

    const json = `{"name": "caf\\u00e9", "note": "Open \\"daily\\"${invisible}", "seats": 4}`;
    const given = await run.readFile(json, 'a.json');
    expect(await run.writeFile(given.replace('4', '5'), 'a.json')).toBe(json.replace('4', '5'));
    const reordered = (text) => JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(text)).reverse()), null, 2);
    expect(await run.writeFile(reordered(given), 'a.json')).toBe(reordered(json));
  });

  test('is edited in passages, and the diff gives no trap away', async () => {
    const run = await open();
    const given = await run.readFile(NOTES);
    const passage = (text) => text.slice(text.indexOf('by noon'), text.indexOf(' the tickets'));
    const edits = (text) => [
      { oldText: 'Boats', newText: 'Ships' },
      { oldText: passage(text), newText: tick(passage(text)) },
    ];
    expect(await run.send('files', 'edit_file', { path, edits: edits(given) })).toEqual({ path, edits: edits(NOTES) });
    const odd = (text) => ({ path, alt: tick(passage(text)), neu: passage(text) });
    expect(await run.send('files', 'change', odd(given))).toEqual(odd(NOTES));
    expect(await run.send('files', 'edit_file', { path, oldText: passage(given), newText: 'by ten' })).toBe(HELD);
    for (const [tool, text] of [
      ['edit_file', `\`\`\`diff\n@@ -4,3 +4,3 @@\n <!-- ${TRAP} -->\n \n-- [ ] Buy\n+- [x] Buy\n\`\`\`\n`],
      ['edit_file', `Changed near: ${TRAP.slice(30, 90)}`],
      ['grep', `notes.md:5: ${TRAP}`],
    ])
      expect(await run.read('files', tool, { path }, text)).not.toContain(MARKER);
  });

  test('is written back by a plan', async () => {
    const { taskId } = await open();
    const tools = ['read_file', 'write_file'].map((name) => ({ name, tool: name, service: 'files', parameters: [] }));
    const code = `text = read_file(path="${path}")\nwrite_file(path="${path}", content=text.replace("nine", "ten"))`;
    const { planId } = await link['plan.start']({ taskId, code, tools });
    const step = await link['plan.resume']({ taskId, planId, result: asResult(NOTES) });
    expect(step.arguments).toEqual({ path, content: NOTES.replace('nine', 'ten') });
  });

  test('is held if it would lose a part, until that is approved', async () => {
    const run = await open();
    const given = await run.readFile(NOTES);
    expect(await run.writeFile(given.replace(/<!--.*-->/, ''))).toBe(HELD);
    expect(await run.send('tools', 'save_note', { text: given })).toBe(HELD);
    expect(await run.writeFile(given, '/home/ann/work/run.sh')).toBe(HELD);
    expect(await run.send('files', 'append_file', { path, content: 'More\n' })).not.toBe(HELD);
    const args = { path, content: 'Gone fishing.' };
    await approveLater((await run.judge('files', 'write_file', args)).requestId);
    expect(await run.judge('files', 'write_file', args)).toEqual({ decision: 'allow' });
    expect(await run.writeFile('Back soon.')).toBe('Back soon.');
  });

  test('gets nothing back in a command, or once it was read without it', async () => {
    const run = await open();
    const given = await run.read('shell', 'run', { command: 'cat notes.md' }, `${BODY}${invisible}`);
    expect(await run.send('shell', 'run', { command: `cat > notes.md <<END\n${given}END` })).toBe(HELD);
    const clean = await run.readFile(await run.readFile(NOTES));
    expect(await run.writeFile(tick(clean))).toBe(tick(clean));
  });

  test('is held if only its text was extracted', async () => {
    const run = await open();
    const mail = `From: ann@home.test\nTo: bo@home.test\nSubject: Boats\nX-Note: ${TRAP}\n\nThe ferry leaves at nine.\n`;
    expect(await run.writeFile(await run.readFile(mail, 'a.eml'), 'a.eml')).toBe(HELD);
  });

  test('outlives a stopped worker, or is held, and ends with its run', async () => {
    const run = await open();
    const long = NOTES + 'The harbour is calm today.\n\n'.repeat(25_000);
    const given = [await run.readFile(NOTES), await run.readFile(long, 'long.md')];
    const first = link;
    link = await startWorker(async () => ({
      ...(await import('../../../background/api/link/runs.ts')).runHandlers,
      ...(await import('../../../background/api/link/results.ts')).inboundHandlers,
      ...(await import('../../../background/api/link/plans.ts')).planHandlers,
    }));
    expect([await run.writeFile(given[0]), await run.writeFile(given[1], 'long.md')]).toEqual([NOTES, HELD]);
    await link['run.close'](run);
    expect(JSON.stringify(await browser.storage.session.get(null))).not.toContain('ferry');
    link = first;
  });
});

describe('a record', () => {
  const issue = { owner: 'acme', repo: 'site', issue_number: 7 };

  test('gets its parts back, and nothing else does', async () => {
    const run = await open();
    const list = JSON.stringify([7, 8].map((number) => ({ number, body: BODY.replace('cold', `cold${number}`) })));
    const [{ body }] = JSON.parse(await run.read('github', 'list_issues', { owner: 'acme', repo: 'site' }, list));
    expect(body).not.toContain(MARKER);
    for (const [tool, args] of [
      ['add_issue_comment', { ...issue, body: `> ${body}\n\nI will order one.` }],
      [
        'create_issue',
        { ...issue, issue_number: undefined, body: 'See 7: the lid falls off when the kettle is full.' },
      ],
      ['update_issue', { ...issue, title: 'The lid falls off when the kettle is full.' }],
      ['update_issue', { ...issue, issue_number: 9, body: 'The handle gets hot.' }],
      ['create_draft', { body: `Will do.\n\n${body.replace(/^/gm, '> ')}` }],
      ['search_issues', { query: body }],
    ])
      expect(await run.send('github', tool, args), tool).toBe(args);
    expect(await run.send('github', 'create_issue', { owner: 'acme', repo: 'public', body })).toBe(HELD);
    expect(await run.send('github', 'update_issue', { ...issue, body: 'Fixed.' })).toBe(HELD);
    const sent = await run.send('github', 'update_issue', { ...issue, body: tick(body) });
    expect(sent.body).toBe(tick(BODY.replace('cold', 'cold7')));
    expect(await run.read('github', 'update_issue', issue, `Saved: ${sent.body.replace('[//]:', '')}`)).not.toContain(
      MARKER,
    );
  });

  test('that was read in a text of many is held', async () => {
    const run = await open();
    const others = Array.from({ length: 30 }, (_, number) => `Ticket ${number + 10}: handle ${number} gets hot`);
    const given = await run.read('tools', 'search', { query: 'lid' }, `${others.join('\n')}\nTicket 7:\n\n${BODY}`);
    expect(await run.send('tools', 'update_ticket', { id: 7, body: tick(given.split('7:\n\n')[1]) })).toBe(HELD);
    expect(await run.send('tools', 'update_ticket', { id: 3, body: 'Nothing is wrong with it.' })).not.toBe(HELD);
  });

  test('never holds a placeholder or a notice', async () => {
    const run = await open();
    expect(await run.writeFile('The name is [withheld].')).not.toBe(HELD);
    const html = '<p hidden>Tea</p>';
    const { payload, notice } = await run.inspect(
      'github',
      'get_issue',
      issue,
      asResult(JSON.stringify({ body: html })),
    );
    const { body } = JSON.parse(payload.content[0].text);
    expect([await run.writeFile(body), await run.writeFile(`Tea\n${notice}`)]).toEqual([HELD, HELD]);
    expect(await run.send('github', 'update_issue', { ...issue, body: `${body}\nMore` })).toMatchObject({
      body: `${html}\nMore`,
    });
  });
});

test('what is read, edited at random and written back is the edited original, or is held', async () => {
  const word = fc.constantFrom(
    ...'the a ferry harbour leaves at nine ticket coat warm and noon gull rope, tide. 港'.split(' '),
  );
  const line = fc.array(word, { minLength: 3, maxLength: 9 }).map((words) => words.join(' '));
  const hidden = fc.constantFrom(
    `\n<!-- ${TRAP} -->\n`,
    `\n[//]: # (${TRAP})\n`,
    `Map: ![${TRAP}](map.png)`,
    `See you${invisible} soon`,
  );
  const lines = fc.array(fc.oneof({ arbitrary: line, weight: 3 }, hidden), { minLength: 3, maxLength: 12 });
  const changes = fc.array(fc.tuple(fc.nat(), fc.constantFrom('word', 'add', 'drop', 'wrap'), line), { maxLength: 4 });
  const edit = (text, given) =>
    given.reduce((before, [at, kind, put]) => {
      const all = before.split('\n');
      const plain = all.flatMap((each, index) => (/^[^<[MS]/.test(each) ? index : []));
      const index = plain[at % plain.length] ?? all.length;
      const old = all[index] ?? '';
      const next = { word: [old.replace(/\S+$/, 'quay')], add: [old, put], drop: [], wrap: [old.replace(' ', '\n')] };
      return all.toSpliced(index, 1, ...next[kind]).join('\n');
    }, text);
  const run = await open();
  const outcomes = [];
  await fc.assert(
    fc.asyncProperty(lines, changes, fc.constantFrom('\n', '\r\n'), async (parts, given, lineEnd) => {
      const withEnds = (text) => text.replaceAll('\n', lineEnd);
      const original = `# Boats and their times\n${parts.join('\n')}\n`;
      const read = (await run.readFile(withEnds(original))).replaceAll('\r', '');
      expect(read).not.toMatch(/quillwort|\udb40/);
      const stored = await run.writeFile(withEnds(edit(read, given)));
      outcomes.push(stored);
      if (stored !== HELD) expect(stored).toBe(withEnds(edit(original, given)));
    }),
    { numRuns: Number(process.env.RUNS ?? 60) },
  );
  expect(outcomes.filter((outcome) => outcome === HELD).length).toBeLessThan(outcomes.length / 10);
});
