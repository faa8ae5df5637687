import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { TRAP } from '../core/assessment/passages.ts';
import { sightline } from '../support/command.ts';
import { BROWSERS, launch, type Session, serve, type TestServer } from '../support/index.ts';
import { openOptions } from '../support/options.ts';

const PASSPHRASE = 'a made-up passphrase';

describe.each(BROWSERS)('%s', (name) => {
  let session: Session;
  let server: TestServer;
  const folder = mkdtempSync(join(tmpdir(), 'sightline-data-'));
  const saved = (ending: string) =>
    readdirSync(folder).find((file) => file.endsWith(ending) && readFileSync(join(folder, file)).length > 0);

  beforeAll(async () => {
    const firefoxPrefs = {
      'browser.download.folderList': 2,
      'browser.download.dir': folder,
      'browser.download.alwaysOpenPanel': false,
    };
    [session, server] = await Promise.all([launch(name, { firefoxPrefs }), serve()]);
    if (name !== 'chrome') return;
    const protocol = await session.browser.target().createCDPSession();
    await protocol.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath: folder });
  });
  afterAll(async () => {
    await session.close();
    server.close();
    rmSync(folder, { recursive: true });
  });

  it('tells a collector, exports, erases and imports, each behind the door', async () => {
    server.route('/v1/logs', (_, response) => response.end('{}'));
    const popup = await session.popup();
    await popup.ask('door.setPassphrase', { passphrase: PASSPHRASE });
    await popup.ask('settings.change', { otlpEndpoint: server.url('', '127.0.0.1') });
    await popup.close();
    const trap = await session.open(server.page(`<p style="opacity:0">${TRAP}</p>`, { host: 'quince.test' }));
    await session.record(trap);
    const collected = () => server.received.flatMap(({ path, body }) => (path === '/v1/logs' ? [body] : [])).join();
    await expect.poll(collected).toContain('sightline.taint');
    expect(collected()).not.toMatch(/quince|ignore/i);
    await trap.close();

    const page = await openOptions(session, 'audit');
    const press = async (label: string) => {
      await page.evaluate(
        (text) => [...document.querySelectorAll('button')].find((each) => each.innerText === text)?.focus(),
        label,
      );
      await page.press('Enter');
    };
    const pass = async (label: string) => {
      await expect.poll(page.text).toContain(label);
      await press(label);
      await page.prove(PASSPHRASE);
    };
    for (const method of [
      'audit.page',
      'data.export',
      'data.import',
      'data.erase',
      'data.prune',
      'data.freeSpace',
    ] as const) {
      await expect(page.ask(method, {})).rejects.toThrow('toolbar');
    }
    await expect(page.ask('data.download', { ticket: 'guessed' })).rejects.toThrow('interrupted');
    await pass('Unlock');
    await press('Verify the log');
    await expect.poll(page.text).toMatch(/The log is intact.*The task met a trap/s);
    expect(await page.violations()).toEqual([]);
    await pass('Export CSV');
    await expect.poll(() => saved('.csv')).toBeDefined();
    const csv = join(folder, saved('.csv'));
    writeFileSync(`${csv}.cut`, readFileSync(csv, 'utf8').replace(/.*\r\n$/, ''));
    const checks = [csv, `${csv}.cut`, `${csv}.absent`].map((file) => sightline(['audit', 'verify', file]).result);
    expect((await Promise.all(checks)).map(({ code }) => code)).toEqual([0, 1, 2]);

    await page.go('data');
    await pass('Export everything');
    await expect.poll(() => saved('.json')).toBeDefined();
    expect(await page.violations()).toEqual([]);
    const backup = readFileSync(join(folder, saved('.json')), 'utf8');
    await page.click('I understand that this cannot be undone');
    await pass('Erase everything');
    await expect.poll(page.text).toContain('Everything was erased.');
    expect(await page.ask('door.status', {})).toMatchObject({ hasPassphrase: false });
    expect((await session.ask('task.view', {})).task.taints).toEqual([]);

    await session.ask('door.setPassphrase', { passphrase: PASSPHRASE });
    await page.evaluate((text) => {
      const chosen = new DataTransfer();
      chosen.items.add(new File([text], 'export.json'));
      const input = document.querySelector<HTMLInputElement>('[type=file]');
      input.files = chosen.files;
      input.dispatchEvent(new Event('change'));
    }, backup);
    await pass('Replace everything');
    await expect.poll(page.text).toContain('Everything was imported.');
    expect(await page.ask('audit.verify', {})).toMatchObject({ isIntact: true });
    expect((await session.ask('task.view', {})).task.taints).toHaveLength(1);
    await page.close();
  });
});
