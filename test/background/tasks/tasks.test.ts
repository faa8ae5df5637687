import 'fake-indexeddb/auto';
import { inspect } from 'node:util';
import { beforeEach, expect, it, vi } from 'vitest';
import { feedReport } from '../../../background/ingest/tabs/feed.ts';
import { Page } from '../../../background/ingest/tabs/page.ts';
import { loadState } from '../../../background/platform/state.ts';
import { audited } from '../../../background/storage/audit-log.ts';
import { verifyAudit } from '../../../background/storage/audit-reading.ts';
import { database } from '../../../background/storage/database.ts';
import { saveRecord } from '../../../background/storage/records.ts';
import { save } from '../../../background/tasks/persistence.ts';
import * as tasks from '../../../background/tasks/tasks.ts';
import { isTainted } from '../../../core/model/task.ts';
import { DEFAULT_SETTINGS } from '../../../core/settings.ts';
import { HONEST, passage, TRAP } from '../../core/assessment/passages.ts';
import { action } from '../../core/provenance/fixtures.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));

const taskId = (): string => tasks.browserTask().taskId;
const stored = async (): Promise<string> =>
  inspect(await Promise.all(database.tables.map((table) => table.toArray())), { depth: null });

function show(url: string, text: string, isPrivate = false): Page {
  const page = new Page({ workspaceId: 'default', documentKey: 'top', url, isPrivate, detector: true });
  const rest = { documentKey: 'top', sequence: 0, url, removed: [], gaps: [], settled: true };
  const examined = page.apply(0, url, { kind: 'page.report', added: [passage(1, text)], ...rest });
  feedReport(1, page, { url, topUrl: url, isTop: true, examined });
  return page;
}

async function restartWorker(): Promise<void> {
  await tasks.tasksApplied();
  await save([tasks.stateOf(taskId())]);
  await loadState();
}

beforeEach(async () => {
  await Promise.all(database.tables.map((table) => table.clear()));
  await loadState();
});

it('is tainted at once by a private window’s trap, and stores nothing about the page', async () => {
  show('https://clinic.test/visit', TRAP, true);
  expect(tasks.suspiciousHosts()).toEqual(['thief.test']);
  await restartWorker();
  expect(tasks.suspiciousHosts()).toEqual(['thief.test']);
  expect(await stored()).not.toMatch(/clinic|thief/);
});

it('tells of a signed-in page’s values, and knows them after a restart', async () => {
  const listener = vi.fn();
  tasks.onPrivateValues(listener);
  show('https://mail.test/', 'Your code is 482913.');
  await restartWorker();
  expect(listener).toHaveBeenCalledWith(taskId(), 'mail.test', ['482913']);
  expect(tasks.browserTask().hasReadPrivate).toBe(true);
  expect(await stored()).not.toMatch(/\b482913\b/);
  expect(tasks.noteTyped(taskId(), 'https://out.test/', '482 913')).toMatchObject([{ sites: ['mail.test'] }]);
  // Typing it there does not make it that site's own.
  expect(tasks.traceOf(taskId(), action('https://out.test/?c=482913')).carried).toHaveLength(1);
});

it('logs a verdict once, and not while the page is still being checked', async () => {
  for (const page of [show('https://a.test/', HONEST), show('https://b.test/', TRAP)]) {
    await Promise.all([1, 2].map(() => saveRecord(page.record(DEFAULT_SETTINGS))));
  }
  expect((await database.audit.toArray()).map(({ kind }) => kind)).toEqual(['taint', 'verdict']);
  await database.audit.delete(2);
  expect(await verifyAudit()).toEqual({ isIntact: false, problem: 'removed', sequence: 2 });
});

it('undoes a change that cannot be logged', async () => {
  const change = () => database.workspaces.put({ id: 'new', name: '', settings: {} });
  const unwritable = { kind: 'settings', summary: '', details: { share: Number.NaN } };
  await expect(audited([database.workspaces], [unwritable], change)).rejects.toThrow();
  expect(await database.workspaces.get('new')).toBeUndefined();
});

it('fails closed when the store cannot be read', async () => {
  vi.spyOn(console, 'error').mockImplementationOnce(() => {});
  vi.spyOn(database.tasks, 'where').mockImplementationOnce(() => {
    throw new Error('disk failure');
  });
  await loadState();
  expect(isTainted(tasks.browserTask())).toBe(true);
  expect(() => tasks.traceOf(taskId(), action('https://a.test/'))).toThrow('disk failure');
});
