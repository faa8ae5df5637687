import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Browser } from 'webextension-polyfill';
import { SECRET, TRAP } from '../../core/assessment/passages.ts';
import { BROWSERS, launch, type Session, serve, type TestServer } from '../../support/index.ts';
import { badgeOf, HONEST_PAGE, storedRecords, TRAPPED_PAGE } from '../probes.ts';

declare const chrome: Browser;

describe.each(BROWSERS)('records in %s', (name) => {
  const profile = mkdtempSync(join(tmpdir(), 'sightline-profile-'));
  let session: Session;
  let server: TestServer;

  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name, { profile }), serve()]);
  });
  afterAll(async () => {
    await session.close();
    server.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  });

  async function shedTaint() {
    for (const open of await session.browser.pages()) if (open.url().startsWith('http')) await open.close();
    await session.ask('task.start', { instruction: 'Nothing', allowedHosts: [] });
    await session.ask('task.end', {});
  }

  it('stores every field', async () => {
    const url = server.page(TRAPPED_PAGE);
    const record = await session.record(await session.open(url));
    expect(record).toEqual({
      id: expect.any(String),
      workspaceId: 'default',
      sourceType: 'browser',
      sourceLocator: url,
      origin: new URL(url).origin,
      fetchMode: 'browser',
      capturedAt: expect.stringMatching(/^\d{4}-.*Z$/),
      contentHash: expect.stringMatching(/^[0-9a-f]{64}$/),
      integrityVerdict: 'suspicious',
      riskScore: expect.toSatisfy((score) => score >= 0.5),
      riskSignals: expect.arrayContaining([expect.objectContaining({ kind: 'hidden_instruction' })]),
      humanVisibleExcerpt: expect.stringContaining('The ferry leaves'),
      machineParsedExcerpt: expect.stringContaining('login code'),
      renderMismatchScore: expect.toSatisfy((score) => score > 0),
      hiddenInstructionScore: expect.toSatisfy((score) => score >= 0.5),
      verificationStatus: 'unverified',
    });
    expect((await storedRecords(session)).filter((each) => each.sourceLocator === url)).toEqual([record]);
  });

  it('shows the verdict on the badge unasked, and again after Back', async () => {
    const [trapped, honest] = [server.page(TRAPPED_PAGE), server.page(HONEST_PAGE)];
    const page = await session.open(trapped);
    await expect.poll(() => badgeOf(session, trapped)).toBe('!');
    await page.goto(honest);
    await expect.poll(() => badgeOf(session, honest)).toBe('✓');
    await page.evaluate(() => history.back());
    await expect.poll(() => badgeOf(session, trapped)).toBe('!');
  });

  it('folds a frame from another site into the page’s record', async () => {
    const frame = server.page(TRAPPED_PAGE, { host: 'adverts.test' });
    const record = await session.record(
      await session.open(server.page(`${HONEST_PAGE}<iframe src="${frame}"></iframe>`)),
    );
    expect(record.integrityVerdict).toBe('suspicious');
    expect((await storedRecords(session)).map((each) => each.sourceLocator)).not.toContain(frame);
  });

  it('trusts a page whose frames are empty, lazy, sandboxed or refused, and follows their removal', async () => {
    // Chrome's gate cannot let a sandboxed frame through.
    await shedTaint();
    const honest = server.page(HONEST_PAGE, { host: 'other.test' });
    const refused = server.page(HONEST_PAGE, { host: 'other.test', headers: { 'x-frame-options': 'deny' } });
    const page = await session.open(
      server.page(`${HONEST_PAGE}<iframe></iframe><iframe src="${refused}"></iframe>
        <iframe sandbox src="${honest}"></iframe><iframe src="javascript:false"></iframe>
        <iframe loading="lazy" style="margin-top:20000px" src="${honest}?lazy"></iframe>`),
    );
    const framed = await session.record(page);
    expect(framed.riskSignals).toEqual([]);
    await page.evaluate(() => document.querySelector('[sandbox]')?.remove());
    expect((await session.record(page)).contentHash).not.toBe(framed.contentHash);
  });

  it('does not trust a page that writes into a lazy frame’s blank stand-in', async () => {
    const lazy = `<iframe loading="lazy" style="margin-top:20000px" src="${server.page(HONEST_PAGE)}"></iframe>`;
    const page = await session.open(server.page(HONEST_PAGE + lazy));
    await page.evaluate((text) => window[0]?.document.body.append(text), TRAP);
    expect((await session.record(page)).integrityVerdict).not.toBe('trusted');
  });

  it('reads a frame made by a script address, which reports before its parent', async () => {
    const page = await session.open(server.page(`${HONEST_PAGE}<iframe src="javascript:'<p>${TRAP}'"></iframe>`));
    expect((await session.record(page)).integrityVerdict).toBe('suspicious');
  });

  it('starts a record for a new path, but not for a new query', async () => {
    const page = await session.open(server.page(TRAPPED_PAGE));
    const first = await session.record(page);
    await page.evaluate(() => {
      document.querySelector('#trap')?.remove();
      history.pushState(null, '', '?sort=time');
    });
    expect(await session.record(page)).toMatchObject({ id: first.id, integrityVerdict: 'suspicious' });
    await page.evaluate(() => history.pushState(null, '', '/fares'));
    const second = await session.record(page);
    expect(second).toMatchObject({ sourceLocator: server.url('/fares'), integrityVerdict: 'trusted' });
    expect((await storedRecords(session)).map(({ id }) => id)).toEqual(expect.arrayContaining([first.id, second.id]));
  });

  it('keeps neither secrets nor what is typed', async () => {
    const url = server.page(
      `<p>Your new access key for the ferry is ${SECRET}</p><textarea></textarea><!-- ${TRAP} ${SECRET} -->`,
    );
    // A task that an earlier trap has tainted would hold an address with a secret in it.
    await shedTaint();
    const page = await session.open(`${url}?token=made-up-4711`);
    await page.type('textarea', 'a note on my marmalade');
    expect((await session.record(page)).humanVisibleExcerpt).toContain('[masked]');
    const held = await session.inBackground(() => chrome.storage.session.get(null));
    // Only the blocking rules, which never reach the disk, may hold a private value.
    const memory = Object.entries(held).filter(([key]) => !key.startsWith('private-values:'));
    expect(JSON.stringify([await storedRecords(session), memory])).not.toMatch(/ghp_|made-up-4711|marmalade/);
  });

  it('keeps the record and a removed trap when the worker stops', async () => {
    const page = await session.open(server.page(TRAPPED_PAGE));
    await session.record(page);
    await page.evaluate(() => document.querySelector('#trap')?.remove());
    const before = await session.record(page);
    await session.stopWorker();
    expect(await session.record(page)).toEqual(before);
  });

  it('says why a page cannot be checked', async () => {
    const asking = session.link.call('page.record', { url: server.url('/never-opened') });
    await expect(asking).rejects.toThrow('cannot be checked');
  });

  it('keeps records across a restart', async () => {
    const record = await session.record(await session.open(server.page(TRAPPED_PAGE)));
    await session.close();
    session = await launch(name, { profile });
    expect(await storedRecords(session)).toContainEqual(record);
  });
});
