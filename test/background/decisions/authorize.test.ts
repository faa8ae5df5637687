import 'fake-indexeddb/auto';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import browser from 'webextension-polyfill';
import { startWorker } from '../../support/worker.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));

const PLACE = { tabId: 1, frameId: 0, from: 'https://shop.test', isPrivate: false };
const PASSWORD = 'Quillwort-4471-made-up';
const post = { via: 'form', method: 'POST', url: 'https://shop.test/order', actor: 'agent' };

const start = (prepare = (_modules) => {}) =>
  startWorker(async () => {
    const modules = {
      ...(await import('../../../background/storage/database.ts')),
      ...(await import('../../../background/storage/workspaces.ts')),
      ...(await import('../../../background/platform/state.ts')),
      ...(await import('../../../background/tasks/persistence.ts')),
      ...(await import('../../../background/tasks/state.ts')),
      ...(await import('../../../background/tasks/tasks.ts')),
      ...(await import('../../../background/guards/pages/judge.ts')),
    };
    prepare(modules);
    return modules;
  });

let worker: Awaited<ReturnType<typeof start>>;

beforeEach(async () => {
  await browser.storage.session.clear();
  await Promise.all((await start()).database.tables.map((table) => table.clear()));
  worker = await start();
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

it('denies everything while only the settings cannot be read, and recovers by itself', async () => {
  await worker.changeSettings({ deniedHosts: ['evil.test'] }, true);
  expect(await worker.judgeRequest(post, PLACE)).toEqual({ decision: 'allow' });
  vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const faults = [];
  const broken = await start(({ database }) => {
    for (const method of ['get', 'toArray'])
      faults.push(vi.spyOn(database.workspaces, method).mockRejectedValue(new Error('disk failure')));
  });
  expect(await broken.judgeRequest(post, PLACE)).toMatchObject({
    decision: 'deny',
    reasons: [expect.stringContaining('could not be read')],
  });
  for (const fault of faults) fault.mockRestore();
  const recovered = new Promise<void>((resolve) => broken.onStateRecovered(resolve));
  await vi.runOnlyPendingTimersAsync();
  await recovered;
  expect(broken.currentSettings().deniedHosts).toEqual(['evil.test']);
  expect(await broken.judgeRequest(post, PLACE)).toEqual({ decision: 'allow' });
});

it('denies what it cannot record', async () => {
  await worker.replaceBrowserTask(worker.newState('browser', { instruction: 'Read the news', allowedHosts: [] }), []);
  vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.spyOn(worker.database.audit, 'bulkAdd').mockRejectedValue(new Error('The disk is full.'));
  expect(await worker.judgeRequest(post, PLACE)).toMatchObject({
    decision: 'deny',
    reasons: [expect.stringContaining('disk is full')],
  });
});

it('logs two alternating trackers once each', async () => {
  await worker.changeSettings({ deniedHosts: ['one.test', 'two.test'] }, true);
  for (let count = 0; count < 20; count++) {
    const url = `https://${count % 2 ? 'one' : 'two'}.test/beat?n=${count}`;
    const outcome = await worker.judgeRequest({ via: 'fetch', method: 'POST', url, actor: 'page' }, PLACE);
    expect(outcome.decision).toBe('deny');
  }
  const logged = (await worker.database.audit.toArray()).filter(({ kind }) => kind === 'decision');
  expect(logged.map(({ details }) => details.host).sort()).toEqual(['one.test', 'two.test']);
});

it('knows a typed password after the worker restarts, but not from the disk alone', async () => {
  await worker.replaceBrowserTask(worker.newState('browser', { instruction: 'Sign in', allowedHosts: [] }), []);
  const { taskId } = worker.browserTask();
  worker.noteTyped(taskId, 'https://bank.test/', PASSWORD);
  await worker.save([worker.stateOf(taskId)]);
  expect((await start()).noteTyped(taskId, 'https://other.test/', PASSWORD)).toMatchObject([{ sites: ['bank.test'] }]);
  await browser.storage.session.clear();
  expect((await start()).noteTyped(taskId, 'https://third.test/', PASSWORD)).toEqual([]);
});

it('leaves nothing of a held request in the session once the state is reset', async () => {
  await worker.replaceBrowserTask(worker.newState('browser', { instruction: 'Read the news', allowedHosts: [] }), []);
  const outcome = await worker.judgeRequest(
    { ...post, url: 'https://quince.test/order' },
    { ...PLACE, isPrivate: true },
  );
  const session = async () => JSON.stringify(await browser.storage.session.get(null));
  expect([outcome.decision, await session()]).toEqual(['wait', expect.stringContaining('quince')]);
  await worker.resetState();
  expect(await session()).not.toContain('quince');
});
