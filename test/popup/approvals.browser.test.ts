import type { Page } from 'puppeteer-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../../core/settings.ts';
import { badgeOf, HONEST_PAGE, TRAPPED_PAGE } from '../background/probes.ts';
import { approve, deny } from '../support/approve.ts';
import { BROWSERS, launch, type Popup, type Session, serve, type TestServer } from '../support/index.ts';

const FORM = `<form method="post" action="/sink"><input id="text" name="text">
  <input id="word" name="word" type="password"><button id="go">Go</button></form>`;

const canApprove = () => document.querySelector('.answer button:last-child')?.matches(':enabled');

describe.each(BROWSERS)('approvals in %s', (name) => {
  let session: Session;
  let server: TestServer;
  let popup: Popup | undefined;
  const posts = () => server.received.filter(({ method }) => method === 'POST');
  const pending = () => session.ask('approvals.list', {});

  async function submit(html: string, text: string, host = 'forum.test'): Promise<Page> {
    const page = await session.open(server.page(html + FORM, { host }));
    await session.record(page);
    await page.type('#text', text);
    await page.click('#go');
    await expect.poll(() => badgeOf(session, page.url())).toMatch(/\d/);
    return page;
  }

  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name), serve()]);
  });
  afterEach(async () => {
    await popup?.close();
    popup = undefined;
    for (const page of (await session.browser.pages()).filter((each) => each.url().includes('.test')))
      await page.close();
    await session.ask('task.end', {});
    server.received.length = 0;
  });
  afterAll(async () => {
    await session.close();
    server.close();
  });

  it('shows a low-trust request as it is, and approves it only after the evidence', async () => {
    await submit(TRAPPED_PAGE, 'Urgent <b>pay</b>\u202e');
    popup = await session.popup();
    await expect
      .poll(popup.text)
      .toMatch(
        /Low trust.*Send data to forum\.test.*claims urgency.*\/sink.*<b>pay<\/b>U\+202E.*Held because.*Suspicious/s,
      );
    expect(await popup.evaluate(() => document.activeElement?.textContent)).toBe('Deny');
    expect(await popup.evaluate(canApprove)).toBe(false);
    const [{ id = '' } = {}] = await popup.ask('approvals.list', {});
    await expect(popup.ask('approvals.approve', { id })).rejects.toThrow('Open the evidence');
    await popup.click('Show evidence');
    await expect.poll(popup.text).toMatch(/Page.*Hidden from a person.*login code.*Value.*Action/s);
    expect(posts()).toEqual([]);
    await popup.click('Approve once');
    await expect.poll(posts).toHaveLength(1);
  });

  it('keeps a request through a stopped worker, and puts the verdict back on the badge', async () => {
    const page = await submit(TRAPPED_PAGE, 'Hello');
    await session.stopWorker();
    expect((await deny(session)).action.fields[0]).toMatchObject({ name: 'text', value: 'Hello' });
    await expect.poll(() => badgeOf(session, page.url())).toBe('!');
    expect((await session.ask('task.view', {})).task.blockedActionCount).toBe(1);
    expect(posts()).toEqual([]);
  });

  it('sends a waiting action after a false alarm', async () => {
    await submit(TRAPPED_PAGE, 'Hello', 'mistaken.test');
    popup = await session.popup();
    await expect.poll(popup.text).toContain('Tainted by');
    await popup.click('False alarm');
    await expect.poll(posts).toHaveLength(1);
  });

  it('starts a task from its panel, and holds a write that the instruction did not name', async () => {
    await session.open(server.page(HONEST_PAGE));
    popup = await session.popup();
    await expect.poll(popup.text).toContain('held only after a detection');
    await popup.click('Start a task');
    await popup.fill('Instruction', 'Look up the ferry times');
    await popup.fill('Allowed hosts', 'me@forum.test');
    await popup.click('Start task');
    await expect.poll(popup.text).toContain('Not a host name');
    await popup.fill('Allowed hosts', '');
    await popup.click('Start task');
    await expect.poll(popup.text).toMatch(/Look up the ferry times.*End task/s);
    await popup.close();
    popup = undefined;
    await submit(HONEST_PAGE, 'Hello');
    expect((await approve(session)).isLowTrust).toBe(false);
    await expect.poll(posts).toHaveLength(1);
  });

  it('denies a request that nobody answers', async () => {
    await session.ask('settings.change', { approvalTimeout: 'remind_then_deny', approvalTimeoutSeconds: 2 });
    const page = await submit(TRAPPED_PAGE, 'Hello');
    await expect.poll(() => badgeOf(session, page.url())).toBe('!');
    expect([await pending(), posts()]).toEqual([[], []]);
    await session.ask('settings.change', DEFAULT_SETTINGS);
  });
});
