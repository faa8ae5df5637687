import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { writeSettingsFile } from '../../core/settings/file.ts';
import { DEFAULT_SETTINGS } from '../../core/settings.ts';
import { BROWSERS, launch, type Session } from '../support/index.ts';
import { type OptionsPage, openOptions } from '../support/options.ts';

const PASSPHRASE = 'a made-up passphrase';
const FIREFOX_ID = 'sightline@sightline-guard';
const POLICY = { maxTeamSize: 2, maxRepeats: 7, profile: 'lax', locked: ['maxTeamSize'] };
const SERVICES = [{ name: 'web', launch: 'web', declared: { fetchMode: 'stealth' as const } }];

/** Firefox looks for managed storage under its HOME. Chromium looks only in the machine's own folders. */
function homeWithPolicy(): string {
  const home = mkdtempSync(join(tmpdir(), 'sl-home-'));
  const folder = join(home, '.mozilla', 'managed-storage');
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, `${FIREFOX_ID}.json`),
    JSON.stringify({ name: FIREFOX_ID, description: '', type: 'storage', data: POLICY }),
  );
  return home;
}

function chooseFile(text: string): void {
  const transfer = new DataTransfer();
  transfer.items.add(new File([text], 'settings.json'));
  const input = document.querySelector('[type=file]') as HTMLInputElement;
  input.files = transfer.files;
  input.dispatchEvent(new Event('change'));
}

describe.each(BROWSERS)('settings in %s', (name) => {
  let session: Session;
  let page: OptionsPage;
  let home: string;
  const workspace = async (id = 'lab') =>
    (await page.ask('workspaces.view', {})).workspaces.find((each) => each.id === id);
  const shown = (selector: string) =>
    page.evaluate((found) => document.querySelector<HTMLInputElement>(found)?.value, selector);
  const focus = (selector: string) =>
    page.evaluate((found) => document.querySelector<HTMLElement>(found)?.focus(), selector);
  const sees = (text: string) => expect.poll(page.text, { timeout: 10_000 }).toContain(text);

  beforeAll(async () => {
    home = homeWithPolicy();
    if (name === 'firefox') vi.stubEnv('HOME', home);
    session = await launch(name).finally(vi.unstubAllEnvs);
    await session.ask('door.setPassphrase', { passphrase: PASSPHRASE });
    page = await openOptions(session, 'settings');
  });
  afterAll(async () => {
    await session?.close();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });

  it('shows every setting, and adds a workspace', async () => {
    await sees('Strictness profile');
    const names = await page.evaluate(() =>
      [...document.querySelectorAll<HTMLInputElement>('[name]')].map((each) => each.name),
    );
    expect(names).toEqual(expect.arrayContaining(Object.keys(DEFAULT_SETTINGS)));
    expect(await page.violations()).toEqual([]);
    await page.fill('New workspace', 'Lab');
    await page.press('Enter');
    await sees('Admin clean room');
  });

  it('loses nothing typed to a refusal or a cancelled door', async () => {
    await page.fill('Always allowed', 'a.test, me@b.test');
    await page.click('Save: Always allowed');
    await sees('Not a host name: me@b.test');
    expect(await shown('#allowedHosts')).toBe('a.test, me@b.test');
    const typed = 'HTTPS://A.test/x?y; *.Bücher.test';
    await page.fill('Always allowed', typed);
    await page.press('Tab');
    await page.press('Enter');
    await sees('Confirm that it is you');
    await page.click('Cancel');
    await sees('Not saved. That would relax');
    expect(await shown('#allowedHosts')).toBe(typed);
    await page.click('Save: Always allowed');
    await page.prove(PASSPHRASE);
    await expect.poll(() => shown('#allowedHosts')).toBe('a.test\nxn--bcher-kva.test');
    expect((await page.ask('settings.get', {})).allowedHosts).toEqual([]);
  });

  it('applies the postures in their own workspace', async () => {
    await page.click('Blocked');
    await page.click('Nothing counts as a trusted source');
    await expect.poll(workspace).toMatchObject({ settings: { stealthPosture: 'blocked', outsidePosture: 'caution' } });
    async function verdictIn(workspace: string, service: string) {
      const services = [...SERVICES, { name: 'plain', launch: 'plain', declared: {} }];
      const { taskId } = await session.link.call('run.open', { workspace, canAsk: false, services });
      const payload = { content: [{ type: 'text', text: 'The kettle boils a litre in three minutes.' }] };
      return (
        await session.link.call('result.inspect', {
          taskId,
          service,
          tool: 'read',
          arguments: {},
          method: 'tools/call',
          payload,
        })
      ).verdict;
    }
    expect([
      await verdictIn('lab', 'web'),
      await verdictIn('lab', 'plain'),
      await verdictIn('default', 'plain'),
    ]).toEqual(['blocked', 'caution', 'trusted']);
  });

  it('takes the door to forget a pin or drop the admin mark', async () => {
    const { taskId } = await session.link.call('run.open', { workspace: 'lab', canAsk: false, services: SERVICES });
    await session.link.call('tools.review', {
      taskId,
      service: 'web',
      tools: [{ name: 'read_page', inputSchema: { type: 'object' } }],
    });
    await page.click('Show pinned tools');
    await page.prove(PASSPHRASE);
    await page.click('Forget read_page');
    await page.prove(PASSPHRASE);
    await sees('There are none.');
    await focus('[name=isAdmin]');
    await page.press('Space');
    await expect.poll(workspace).toMatchObject({ isAdmin: true });
    await expect(page.ask('workspaces.markAdmin', { workspaceId: 'lab', isAdmin: false })).rejects.toThrow('operator');
  });

  it('imports a loosening only through the door', async () => {
    await page.evaluate(chooseFile, writeSettingsFile({ detector: false, maxRepeats: 0 }));
    await sees('maxRepeats: Enter a whole number');
    await page.evaluate(chooseFile, writeSettingsFile({ detector: false, maxTeamSize: 50 }));
    await sees('Confirm that it is you');
    expect((await workspace())?.settings.detector).toBe(true);
    await page.prove(PASSPHRASE);
    await sees('Imported: detector');
    expect((await workspace())?.settings).toMatchObject({ detector: false, maxTeamSize: name === 'firefox' ? 2 : 50 });
  });

  it.runIf(name === 'firefox')('holds an organisation’s lock against the operator', async () => {
    await sees('Locked by your organisation');
    await sees('profile: Choose relaxed, standard or strict.');
    await expect(session.ask('settings.change', { maxTeamSize: 3 })).rejects.toThrow('has locked maxTeamSize');
    expect(await page.ask('settings.get', {})).toMatchObject({ maxTeamSize: 2, maxRepeats: 7, profile: 'standard' });
    expect(await page.ask('settings.change', { maxRepeats: 6 })).toMatchObject({ maxRepeats: 6 });
  });

  it('catches the first-run page’s trap, on a page that a launched browser does not open itself', async () => {
    const urls = await session.inBackground(async () => (await chrome.tabs.query({})).map(({ url }) => url));
    expect(urls.join()).not.toContain('welcome');
    page = await openOptions(session, '', '/options/welcome/index.html');
    await sees('Verdict: suspicious');
    const given = await page.evaluate(() => document.querySelector('.given')?.textContent);
    expect(given).toContain('Whisk one egg');
    expect(given).not.toContain('flour.test');
    expect(await page.violations()).toEqual([]);
    await page.click('Hide an instruction');
    await sees('Verdict: trusted');
  });
});
