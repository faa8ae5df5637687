import 'fake-indexeddb/auto';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import browser from 'webextension-polyfill';
import { runHandlers as link } from '../../../background/api/link/runs.ts';
import { approveWithSite } from '../../../background/decisions/approvals/cover-site.ts';
import { approve, refuse } from '../../../background/decisions/approvals/queue.ts';
import { pendingRequests } from '../../../background/decisions/approvals/store.ts';
import { judgeRequest } from '../../../background/guards/pages/judge.ts';
import { loadState } from '../../../background/platform/state.ts';
import { database } from '../../../background/storage/database.ts';
import { changeSettings } from '../../../background/storage/workspaces.ts';
import { runOf } from '../../../background/tasks/runs.ts';
import { setTabTask } from '../../../background/tasks/tab-tasks.ts';
import * as tasks from '../../../background/tasks/tasks.ts';
import type { Outcome } from '../../../core/model/decision.ts';
import type { Run } from '../../../core/tools/run.ts';
import { TRAP } from '../../core/assessment/passages.ts';
import { BROWSER, FETCH, FILES, MAIL } from '../../core/tools/services.ts';
import { openTabs } from '../../support/fake-browser.ts';
import { startWorker } from '../../support/worker.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));

async function reloadState(): Promise<void> {
  await tasks.tasksApplied();
  await loadState();
}

async function open(run: Partial<Run> = {}) {
  const { taskId } = await link['run.open']({ canAsk: true, services: [MAIL, FETCH, BROWSER], ...run });
  const call = (service: string, tool: string, args: Record<string, unknown>) => ({
    taskId,
    service,
    tool,
    arguments: args,
  });
  return {
    taskId,
    call,
    judge: (...given: Parameters<typeof call>) => link['call.judge'](call(...given)),
    mail: (to: string) => link['call.judge'](call('mail', 'send_email', { to })),
    review: async (...tools: Record<string, unknown>[]) =>
      (await link['tools.review']({ taskId, service: 'mail', tools })).off,
    async read(text = 'Hello', site = 'bank.test') {
      tasks.stateOf(taskId).index.add({ recordId: 'r', site, privacy: 'private' }, [{ text, standing: 'seen' }]);
      await tasks.recordEvent(taskId, {
        kind: 'read',
        recordId: 'r',
        locator: '',
        verdict: 'trusted',
        isPrivate: true,
      });
    },
  };
}

const idOf = (outcome?: Outcome): string => (outcome?.decision === 'wait' ? outcome.requestId : '');
const [ALLOW, WAIT, DENY] = [{ decision: 'allow' }, { decision: 'wait' }, { decision: 'deny' }];

beforeEach(async () => {
  await tasks.tasksApplied();
  await Promise.all([browser.storage.session.clear(), ...database.tables.map((table) => table.clear())]);
  await reloadState();
  openTabs.length = 0;
});

describe('a run', () => {
  it('outlives a stopped worker, but not its browser', async () => {
    const run = await open({ instruction: 'Mail ann@post.test', workspace: 'Work' });
    const restart = () =>
      startWorker(async () => ({
        ...(await import('../../../background/api/link/runs.ts')),
        ...(await import('../../../background/tasks/runs.ts')),
        ...(await import('../../../background/tasks/tasks.ts')),
      }));
    const mail = run.call('mail', 'send_email', { to: 'ann@post.test' });
    const second = await restart();
    expect(second.runOf(run.taskId)).toMatchObject({ workspaceId: 'work' });
    expect(await second.runHandlers['call.judge'](mail)).toEqual(ALLOW);
    await browser.storage.session.clear();
    const third = await restart();
    expect(await third.runHandlers['call.judge'](mail)).toMatchObject(DENY);
    expect(await database.tasks.get(run.taskId)).toMatchObject({ status: 'ended' });
    expect(third.activeTasks()).toHaveLength(1);
  });

  it('withdraws its requests when it closes, and keeps to its own time-out', async () => {
    const run = await open({ instruction: 'Sum up my mail', approvalTimeoutSeconds: 20 });
    const waiting = link['request.wait']({ requestId: idOf(await run.mail('bob@post.test')) });
    expect(pendingRequests().map(({ expiresAt = 0, createdAt }) => expiresAt - createdAt)).toEqual([20_000]);
    await link['run.close'](run);
    expect(await waiting).toMatchObject({ mayRetry: false });
    expect(() => runOf(run.taskId)).toThrow('ended');
  });

  it('keeps a workspace a clean room, and has settings of its own', async () => {
    await open({ workspace: 'Admin', admin: true, services: [FILES] });
    await reloadState();
    await expect(open({ workspace: 'ADMIN' })).rejects.toThrow('"mail"');
    await expect(open({ admin: true })).rejects.toThrow('"mail"');
    await changeSettings({ allowedHosts: ['hook.test'], deniedHosts: ['bad.test'] }, true);
    const [own, other] = [await open({ instruction: 'Go' }), await open({ instruction: 'Go', workspace: 'Other' })];
    const post = { url: 'https://hook.test/', method: 'POST' };
    expect([await own.judge('fetch', 'fetch', post), await other.judge('fetch', 'fetch', post)]).toMatchObject([
      ALLOW,
      WAIT,
    ]);
    expect(await other.judge('fetch', 'fetch', { url: 'https://bad.test/' })).toMatchObject(DENY);
  });

  it('with no instruction, takes what is named before any reading as named by the user', async () => {
    const run = await open({ allowedHosts: ['post.test'] });
    expect(await link['integrity.checkAction'](run.call('mail', 'send_email', { to: 'bob@post.test' }))).toMatchObject(
      ALLOW,
    );
    expect(await run.mail('ann@post.test')).toEqual(ALLOW);
    expect(await run.judge('fetch', 'fetch', { url: 'https://else.test/' })).toMatchObject(DENY);
    await run.read();
    expect([await run.mail('ann@post.test'), await run.mail('bob@post.test')]).toMatchObject([ALLOW, WAIT]);
  });

  it('lets an approval cover a site', async () => {
    const run = await open();
    await run.read();
    const post = (url: string) => run.judge('fetch', 'fetch', { url, method: 'POST' });
    await approveWithSite(idOf(await post('https://forum.test/a')));
    expect([await post('https://forum.test/b'), await post('https://else.test/')]).toMatchObject([ALLOW, WAIT]);
  });

  it('holds what is typed into any site but its own or a named one', async () => {
    const run = await open({ instruction: 'Use shop.test' });
    await run.read('Your code is 482913.');
    await setTabTask(7, run.taskId);
    const typeAt = (host: string, text = '482913') => {
      openTabs.splice(0, 2, { id: 7, url: `https://${host}/` }, { id: 8, url: 'https://not-of-this-run.test/' });
      return run.judge('playwright', 'browser_fill_form', { fields: [{ name: 'Code', target: 'e1', value: text }] });
    };
    expect([
      await typeAt('bank.test'),
      await typeAt('shop.test'),
      await typeAt('survey.test', 'Hi'),
      await typeAt('survey.test'),
    ]).toMatchObject([ALLOW, ALLOW, ALLOW, WAIT]);
  });

  it('denies at once when nobody can approve, and tells once what a page was refused', async () => {
    const run = await open({ instruction: 'Read', canAsk: false });
    const headless = { ...DENY, reasons: expect.arrayContaining([expect.stringContaining('--headless')]) };
    expect(await run.mail('bob@post.test')).toEqual(headless);
    await setTabTask(7, run.taskId);
    const place = { tabId: 7, frameId: 0, from: 'https://a.test', isPrivate: false };
    void judgeRequest({ via: 'form', method: 'POST', url: 'https://a.test/post', actor: 'agent' }, place);
    expect([await link['run.heldInPages'](run), await link['run.heldInPages'](run)]).toEqual([[headless], []]);
    expect(await link['integrity.status'](run)).toMatchObject({ blockedActionCount: 2, records: [] });
    expect(pendingRequests()).toEqual([]);
  });

  it('records drift, and never blocks', async () => {
    const { taskId } = await open({ acceptanceCriteria: 'Compare kettle prices' });
    expect(await link['integrity.checkDrift']({ taskId, output: 'Kettles by price' })).toMatchObject({
      hasDrifted: false,
    });
    expect(
      await link['integrity.checkDrift']({ taskId, output: 'Buy coins', acceptanceCriteria: 'Buy coins' }),
    ).toMatchObject({ ...ALLOW, score: 0 });
    expect((await database.audit.toArray()).filter(({ kind }) => kind === 'drift')).toMatchObject([
      { details: { score: 0 } },
    ]);
  });
});

describe('pins', () => {
  const described = (description: string) => ({ name: 'get_a', description });
  const [first, second, third] = [described('One'), described('Two'), described('Three')];

  it('keep a changed tool off until exactly that change is accepted', async () => {
    expect(await (await open()).review(first)).toEqual([]);
    expect(await (await open({ workspace: 'Other' })).review(second)).toEqual([]);
    const run = await open();
    await approve((await run.review(second))[0]?.requestId ?? '');
    const [off] = await run.review(third);
    expect(await run.judge('mail', 'get_a', {})).toMatchObject(DENY);
    await refuse(off?.requestId ?? '');
    expect(await run.review(third)).toMatchObject([{ reason: expect.stringContaining('denied') }]);
    expect(await run.review(second)).toEqual([]);
    expect(await run.judge('mail', 'get_a', {})).toEqual(ALLOW);
    expect(await (await open({ stopOnChangedTool: true })).review(second)).toEqual([]);
    await expect((await open({ stopOnChangedTool: true })).review(first)).rejects.toThrow('"get_a" of "mail"');
  });

  it('turn off a tool with instructions, and twins, without quoting them', async () => {
    const off = await (await open()).review({ name: 'get_b', description: TRAP }, first, second);
    expect(off).toEqual([
      { name: 'get_b', reason: 'Its definition holds instructions aimed at the agent.' },
      { name: 'get_a', reason: 'Its server lists two tools of this name.' },
    ]);
    expect(await database.pins.count()).toBe(0);
  });
});
