import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { TRAPPED_PAGE } from '../background/probes.ts';
import { TRAP } from '../core/assessment/passages.ts';
import { BROWSERS, launch, type Session, serve, type TestServer } from '../support/index.ts';
import { type OptionsPage, openOptions } from '../support/options.ts';

const PASSPHRASE = 'a made-up passphrase';
const HIDDEN = 'login code';
const HOSTILE = `<img src=x class=injected> \u202egnp.exe ${'w'.repeat(10_000)}`;
const ROUTES = ['overview', 'detections', 'tasks', 'sites', 'approvals', 'quarantine', 'promotions', 'memories'];
const SERVICES = [{ name: 'web', launch: 'web', declared: { publicSource: true, secretData: false } }];

describe.each(BROWSERS)('the dashboard in %s', (name) => {
  let session: Session;
  let server: TestServer;
  let page: OptionsPage;
  let taskId: string;
  const sees = (text: string | RegExp) => vi.waitFor(async () => expect(await page.text()).toMatch(text), 20_000);
  const source = () => page.evaluate(() => document.body.textContent);

  async function isSound(isFirst = false): Promise<void> {
    await expect.poll(() => page.evaluate(() => document.querySelector('[aria-busy]') === null)).toBe(true);
    // The markup is the same in both browsers, and axe is slow in Firefox.
    if (name === 'chrome' || isFirst) expect(await page.violations()).toEqual([]);
    await page.resize(400, 700);
    expect(await page.overflows()).toBe(false);
    expect(await page.evaluate(() => document.querySelector('.injected'))).toBeNull();
    await page.resize(1100, 700);
  }

  async function answer(button: string): Promise<void> {
    await page.click(button);
    await page.prove(PASSPHRASE);
  }

  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name), serve()]);
    page = await openOptions(session, 'memories');
    await sees('To set one, open Sightline from the toolbar');
    await page.close();
    await session.ask('door.setPassphrase', { passphrase: PASSPHRASE });

    const { call } = session.link;
    const run = { instruction: 'Compare kettles', canAsk: false, services: SERVICES };
    ({ taskId } = await call('run.open', run));
    const read = (id: string, text: string) =>
      call('result.inspect', {
        ...{ taskId: id, service: 'web', tool: 'get', arguments: {}, method: 'tools/call' },
        payload: { content: [{ type: 'text', text }] },
      });
    const { token } = await call('delegation.create', { taskId, description: 'Read reviews' });
    const child = await call('run.open', { ...run, joinToken: String(token) });
    await read(child.taskId, TRAP);
    await call('delegation.submit', { taskId: child.taskId, output: HOSTILE });
    await read(taskId, TRAP);
    const { id } = await call('memory.write', { taskId, text: HOSTILE.slice(0, 8000) });
    await call('memory.promote', { taskId, id: String(id), target: 'playbook' });
    await call('delegation.create', { taskId, description: 'Ask elsewhere', remote: true });
    await session.ask('settings.change', { blockSuspiciousResults: true });
    await read(taskId, `${TRAP} ${HOSTILE}`);

    const tab = await session.open(
      server.page(`${TRAPPED_PAGE}<form method="post"><input name="a"><button>Go</button>`),
    );
    await session.record(tab);
    await tab.click('button');
    page = await openOptions(session);
  });
  afterAll(async () => {
    await session?.close();
    server.close();
  });

  it('counts from the log, and shows an agent no text', async () => {
    await sees(/2 held actions.*ingestions\s+4.*actions\s+2.*promotions\s+1.*delegations\s+1/s);
    await isSound(true);
    for (const route of [...ROUTES, `tasks/${taskId}`]) {
      await page.go(route);
      await expect.poll(source).not.toContain('Loading');
      await page.evaluate(() => document.querySelectorAll('summary').forEach((each) => void each.click()));
      expect(await source()).not.toMatch(/login code|kettles|wwww/);
    }
    expect((await page.ask('dashboard.detections', { query: HIDDEN })).items).toEqual([]);
  });

  it('unlocks by keyboard, for reading alone, and searches the text', async () => {
    await page.go('detections');
    await sees('site.test');
    for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Enter']) await page.press(key);
    await sees(/is locked.*Unlock/s);
    for (const key of ['Tab', 'Enter']) await page.press(key);
    await page.prove(PASSPHRASE);
    await sees(/A person sees.*A machine reads.*login code/s);
    await isSound();
    await page.fill('Search', 'login wwww');
    await expect.poll(page.text).not.toContain('site.test');
    await page.fill('Verdict', 'Caution');
    await sees('Nothing matches');
    await expect(page.ask('approvals.list', {})).rejects.toThrow('toolbar');
  });

  it('shows a task’s tree and timeline', async () => {
    await page.go(`tasks/${taskId}`);
    await sees(/Tainted\s+Gateway run: Compare kettles.*Tainted\s+Worker.*Delegation denied.*Promotion denied/s);
    await page.click('Delegation denied');
    await sees(HIDDEN);
    await isSound();
  });

  it('takes a proof for each answer to a request', async () => {
    await page.go('approvals');
    await sees(/Pending.*wwww.*Send data to.*Delegated results.*Read reviews/s);
    await isSound();
    await page.click('Read reviews');
    await answer('Reject');
    await expect.poll(page.text).not.toContain('wwww');
    await page.click('Show evidence');
    await answer('Approve once');
    await sees(/No action waits.*Approved: Send data/s);
    await expect.poll(() => server.received.filter(({ method }) => method === 'POST').length).toBe(1);
  });

  it('inspects, releases and deletes what is in quarantine', async () => {
    await page.go('quarantine');
    await page.click('Blocked');
    await sees(/login code.*U\+202E/s);
    await isSound();
    await answer('Release as a file');
    await sees('Released');
    await answer('Delete');
    await sees('Quarantine is empty');
  });

  it('promotes a blocked memory, and filters by trust', async () => {
    await page.go('promotions');
    await page.click('Kept out of the playbook');
    await isSound();
    await answer('Promote to the playbook');
    await sees('No promotion has been blocked');
    await page.go('memories');
    await page.fill('Show', 'Playbook entries');
    await sees(/Verified\s+<img/);
    await page.fill('Show', 'Daily digest');
    await sees('Show more');
    await isSound();
    await page.fill('Trust', 'Quarantined and needing review');
    await sees('Nothing here');
    await page.click('Lock');
    await sees('they are locked');
    expect(await page.ask('reading.check', {})).toBe(false);
  });

  it('denies a host with no proof, and counts the reviews', async () => {
    await page.go('sites');
    await page.click('Deny this host');
    await sees('Denied');
    await isSound();
    expect((await page.ask('settings.get', {})).deniedHosts).toEqual(['site.test']);
    const { figures, overrides } = await page.ask('dashboard.overview', { days: 7 });
    expect(figures).toMatchObject({ approvalsShown: 2, evidenceOpened: 1, quarantineReviewed: 1 });
    expect(overrides).toEqual([{ workspace: 'Default', count: 3 }]);
  });
});
