import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { BROWSERS, launch, type Session, serve, type TestServer } from '../../support/index.ts';
import { HONEST_PAGE, TRAPPED_PAGE } from '../probes.ts';

describe.each(BROWSERS)('the browser’s task in %s', (name) => {
  const profile = mkdtempSync(join(tmpdir(), 'sightline-profile-'));
  let session: Session;
  let server: TestServer;
  const view = () => session.ask('task.view', {});
  const risk = async () => (await view()).task.highestObservedRisk;
  async function visit(html: string, host?: string) {
    const page = await session.open(server.page(html, { host }));
    return { page, record: await session.record(page) };
  }

  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name, { profile }), serve()]);
  });
  afterAll(async () => {
    await session.close();
    server.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  });

  it('keeps its taint through a navigation, a new tab, a stopped worker and a restart', async () => {
    await visit(HONEST_PAGE);
    expect(await risk()).toBe('trusted');
    const { page, record } = await visit(TRAPPED_PAGE);
    await page.goto(server.page(HONEST_PAGE));
    const open = await visit(TRAPPED_PAGE);
    await session.stopWorker();
    const { task, lapsesAt } = await view();
    expect(task.taints.map(({ recordId, closedAt }) => [recordId, closedAt !== undefined])).toEqual([
      [record.id, true],
      [open.record.id, false],
    ]);
    expect(lapsesAt).toBeUndefined();

    await session.close();
    session = await launch(name, { profile });
    await visit(HONEST_PAGE);
    expect(await view()).toMatchObject({
      task: { taskId: task.taskId, suspiciousContentCount: 2 },
      lapsesAt: expect.any(Number),
    });
  }, 120_000);

  it('lets ambient taint lapse when the alarm comes', async () => {
    await session.ask('settings.change', { taintLapseMinutes: 0.1 });
    await session.stopWorker();
    await expect.poll(risk, { timeout: 100_000, interval: 1000 }).toBe('trusted');
  });

  it('reads open tabs into a new task, and remembers a false alarm for its site', async () => {
    const { record } = await visit(TRAPPED_PAGE);
    const { task } = await session.ask('task.start', { instruction: 'Find the ferry times.', allowedHosts: [] });
    expect(task).toMatchObject({ mode: 'started', taints: [{ recordId: record.id }] });
    await session.ask('finding.falseAlarm', { recordId: record.id, passageKey: record.riskSignals[0]?.passageKey });
    await session.stopWorker();
    expect((await visit(TRAPPED_PAGE)).record.integrityVerdict).toBe('caution');
    expect((await view()).task.taints).toEqual([]);

    const elsewhere = await visit(TRAPPED_PAGE, 'other.test');
    await elsewhere.page.close();
    expect(await risk()).toBe('suspicious');
    await session.ask('finding.falseAlarm', { recordId: elsewhere.record.id });
    expect((await view()).task.taints).toEqual([]);
    expect((await session.ask('task.end', {})).task).toMatchObject({ mode: 'ambient', taints: [] });
  }, 120_000);

  it('blocks an open page whose host is denied, and has logged it all', async () => {
    const { page } = await visit(HONEST_PAGE, 'denied.test');
    await session.ask('settings.change', { deniedHosts: ['denied.test'] });
    expect((await session.record(page)).integrityVerdict).toBe('blocked');
    expect(await risk()).toBe('blocked');
    expect(await session.ask('audit.verify', {})).toEqual({
      isIntact: true,
      entries: expect.toSatisfy((count) => count > 15),
    });
  });
});
