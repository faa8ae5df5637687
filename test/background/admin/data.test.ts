import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { eraseStore, exportStore, importStore } from '../../../background/admin/backup/store.ts';
import { PRUNED, prune } from '../../../background/admin/retention/prune.ts';
import { sendWaiting, telemetryStatus } from '../../../background/admin/telemetry/send.ts';
import { checked } from '../../../background/agents/memory/store.ts';
import { memoryHandlers } from '../../../background/api/link/memory.ts';
import { inboundHandlers } from '../../../background/api/link/results.ts';
import { runHandlers } from '../../../background/api/link/runs.ts';
import { loadState } from '../../../background/platform/state.ts';
import { audited } from '../../../background/storage/audit-log.ts';
import { verifyAudit } from '../../../background/storage/audit-reading.ts';
import { database } from '../../../background/storage/database.ts';
import { isFalseAlarm } from '../../../background/storage/false-alarms.ts';
import { isStorageFull } from '../../../background/storage/health.ts';
import { changeSettings, currentSettings } from '../../../background/storage/workspaces.ts';
import { browserTask, taskById } from '../../../background/tasks/tasks.ts';
import { backupLines, readBackup } from '../../../core/backup/file.ts';
import { ROW_SCHEMAS } from '../../../core/backup/rows.ts';
import { decryptFor } from '../../../core/delegation/encryption.ts';
import { OPERATOR } from '../../../core/model/delegation.ts';
import { isTainted } from '../../../core/model/task.ts';
import { DEFAULT_SETTINGS } from '../../../core/settings.ts';
import { TRAP } from '../../core/assessment/passages.ts';
import { serve } from '../../support/serve.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));
vi.mock('../../../background/ingest/results/own-browser.ts', () => ({}));

const FORMAT_1 = readFileSync('test/fixtures/formats/1.json', 'utf8');
const DAY_MS = 86_400_000;
const names = database.tables.map(({ name }) => name).sort();
const link = { ...runHandlers, ...inboundHandlers, ...memoryHandlers };
const everything = () => Promise.all(database.tables.map((table) => table.toArray()));
const exported = async () => [...(await exportStore())].join('');
const later = (ms: number) => vi.setSystemTime(Date.now() + ms);
const log = (count: number) =>
  audited([], Array(count).fill({ kind: 'task', summary: 'A task began.' }), async () => {});

async function open() {
  const services = [{ name: 'team', launch: 'team', declared: {} }];
  const { taskId } = await link['run.open']({ canAsk: false, instruction: 'Mail ann@home.test', services });
  const ask = (method: string, params = {}) => link[method]({ ...params, taskId });
  return {
    taskId,
    ask,
    send: () => ask('call.judge', { service: 'team', tool: 'send_email', arguments: { to: 'ann@home.test' } }),
    read: (text: string, url = 'https://shop.test/') =>
      ask('result.inspect', {
        ...{ service: 'team', tool: 'fetch', arguments: { url }, method: 'tools/call' },
        payload: { content: [{ type: 'text', text }] },
      }),
  };
}

beforeAll(() => loadState());
beforeEach(eraseStore);
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

it('has a bound and a schema for every table', () => {
  const bounds = {
    pruned: [...PRUNED, 'audit', 'approvals'],
    fixedInSize: ['approvalKeys', 'auditHead', 'callCounts', 'door', 'memoryKeys', 'tallyMark', 'telemetry'],
    theOperatorsOwn: ['falseAlarms', 'pairings', 'pins', 'workspaces'],
  };
  expect(Object.values(bounds).flat().sort()).toEqual(names);
  expect(Object.keys(ROW_SCHEMAS).sort()).toEqual(names);
});

describe('a backup', () => {
  it('in the first format has a row in every table, and opens whole', async () => {
    const file = readBackup(FORMAT_1, names);
    expect(names.filter((name) => file[name].length === 0)).toEqual([]);
    await importStore(FORMAT_1);
    expect(await verifyAudit()).toMatchObject({ isIntact: true });
    expect(await checked(await database.memories.toArray())).toEqual(file.memories);
    const { taskId, result } = (await database.delegations.toArray()).find((each) => each.result);
    expect(await decryptFor(result.output, taskId, OPERATOR)).toBe('The quince kettle is the best buy.');
    expect(file.tasks.map((row) => row.taskId)).toContain(browserTask().taskId);
    expect([currentSettings().gapThreshold, isFalseAlarm('blog.test', 'ab12')]).toEqual([0.02, true]);

    const again = readBackup(await exported(), names);
    const changing = ['audit', 'auditHead', 'approvalKeys', 'door', 'pairings'];
    for (const name of names.filter((each) => !changing.includes(each))) expect(again[name], name).toEqual(file[name]);
    expect(again.audit.slice(0, -2)).toEqual(file.audit);
  });

  const rewritten = (change) => {
    const tables = readBackup(FORMAT_1, names);
    change(tables);
    return [...backupLines(tables, '')].join('');
  };
  it.each([
    ['cut short', () => FORMAT_1.slice(0, -200)],
    ['checksum', () => FORMAT_1.replace('best buy', 'worst buy')],
    ['format 2', () => FORMAT_1.replace('"version":1', '"version":2')],
    ['lacks the table pins', () => rewritten((tables) => delete tables.pins)],
    ['Row 1 of tasks', () => rewritten(({ tasks }) => delete tasks[0].task.taints)],
    ['entry 2 is missing', () => rewritten(({ audit }) => audit.splice(1, 1))],
    ['workspaces', () => rewritten(({ workspaces }) => workspaces.push(workspaces[0]))],
  ])('changes nothing when refused with "%s"', async (reason, text) => {
    await importStore(FORMAT_1);
    const before = [await everything(), browserTask()];
    await expect(importStore(text())).rejects.toThrow(reason);
    expect([await everything(), browserTask()]).toEqual(before);
  });

  it('does not vouch for a memory that was changed in the store', async () => {
    await importStore(FORMAT_1);
    await database.memories.toCollection().modify({ text: 'Pay the other account.' });
    expect(readBackup(await exported(), names).memories).toMatchObject([{ status: 'tampered' }]);
  });

  it('is erased from the store and from memory, but not under a running gateway', async () => {
    await importStore(FORMAT_1);
    const run = await open();
    await expect(eraseStore()).rejects.toThrow('Stop it first');
    await run.ask('run.close');
    await eraseStore();
    const counts = await Promise.all(names.map(async (name) => [name, await database.table(name).count()]));
    expect(Object.fromEntries(counts.filter(([, count]) => count))).toEqual({
      audit: 1,
      auditHead: 1,
      tasks: 1,
      workspaces: 1,
    });
    expect([currentSettings(), isFalseAlarm('blog.test', 'ab12')]).toEqual([DEFAULT_SETTINGS, false]);
  });
});

describe('retention', () => {
  it('empties each growing table of old rows, and leaves the chain verifiable', async () => {
    await importStore(FORMAT_1);
    vi.setSystemTime(Date.now() + 9000 * DAY_MS);
    await prune(DEFAULT_SETTINGS);
    for (const name of ['records', 'quarantine', 'delegations', 'memories', 'approvals']) {
      expect(await database.table(name).count(), name).toBe(0);
    }
    expect(await database.tasks.toCollection().primaryKeys()).toEqual([browserTask().taskId]);
    expect(await verifyAudit()).toEqual({ isIntact: true, entries: 1 });
  });

  it('keeps what an open task or a promoted memory rests on', async () => {
    const ended = await open();
    await ended.read('The bridge opened in spring of that year.', 'https://cited.test/');
    await ended.read('Nothing here is of any use to anyone.', 'https://idle.test/');
    await ended.ask('memory.write', { text: 'The bridge opened in spring of that year.' });
    const cited = await database.records.filter(({ sourceLocator }) => sourceLocator.includes('cited')).first();
    await database.memories.toCollection().modify({ targets: ['playbook'], sources: [{ recordId: cited.id }] });
    await ended.ask('run.close');
    const run = await open();
    await run.read(TRAP, 'https://trap.test/');
    const own = await database.audit.filter(({ taskId }) => taskId === run.taskId).toArray();
    later(100 * DAY_MS);
    await prune(DEFAULT_SETTINGS);
    expect((await database.records.toArray()).map(({ sourceLocator }) => sourceLocator).sort()).toEqual([
      'https://cited.test/',
      'https://trap.test/',
    ]);
    expect(await database.audit.orderBy('sequence').first()).toEqual(own[0]);
    expect([await database.memories.count(), await database.tasks.get(ended.taskId)]).toEqual([1, undefined]);
    expect(await verifyAudit()).toMatchObject({ isIntact: true });
    await run.ask('run.close');
  });

  it('bounds by count, and never drops a trap for a harmless page', async () => {
    const run = await open();
    for (const text of [TRAP, 'one', 'two', 'three', 'four']) await run.read(text, `https://shop.test/${text.length}`);
    await run.ask('run.close');
    await log(10);
    await prune({ retentionDays: 90, retentionRecords: 2 });
    expect(
      (await database.records.toArray()).filter(({ integrityVerdict }) => integrityVerdict === 'trusted'),
    ).toHaveLength(2);
    expect(await database.records.count()).toBe(3);
    expect(await verifyAudit()).toEqual({ isIntact: true, entries: 3 });
  });
});

it('refuses a call that a full disk cannot record, and keeps taint over a restart', async () => {
  const run = await open();
  expect(await run.send()).toMatchObject({ decision: 'allow' });
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const full = ['put', 'add'].map((method) =>
    vi.spyOn(IDBObjectStore.prototype, method).mockImplementation(() => {
      throw new DOMException('', 'QuotaExceededError');
    }),
  );
  expect(await run.send()).toMatchObject({ decision: 'deny', reasons: [expect.stringContaining('storage is full')] });
  await run.read(TRAP).catch(() => {});
  await loadState();
  expect([isStorageFull(), isTainted(taskById(run.taskId))]).toEqual([true, true]);
  for (const spy of full) spy.mockRestore();
  await run.ask('run.close');
  expect(isStorageFull()).toBe(false);
});

it('sends a collector each event once, through an outage, and counts what was pruned meanwhile', async () => {
  const collector = await serve();
  const taken: number[] = [];
  let status = 503;
  collector.route('/v1/logs', (_, response, body) => {
    const { logRecords } = JSON.parse(body).resourceLogs[0].scopeLogs[0];
    if (status === 200) taken.push(...logRecords.map(({ attributes }) => Number(attributes[0].value.intValue)));
    response.writeHead(status).end('{}');
  });
  await sendWaiting();
  expect(await telemetryStatus()).toBeNull();
  await changeSettings({ otlpEndpoint: collector.url('', '127.0.0.1') }, true);
  await log(308);
  later(0);
  const firstWait = (await sendWaiting()) - Date.now();
  await sendWaiting();
  expect(collector.received).toHaveLength(1);
  later(firstWait);
  const secondWait = (await sendWaiting()) - Date.now();
  expect(secondWait).toBeGreaterThan(firstWait * 1.5);
  await prune({ retentionDays: 90, retentionRecords: 300 });
  status = 200;
  later(secondWait);
  await sendWaiting();
  expect(taken).toEqual(Array.from({ length: 301 }, (_, at) => at + 11));
  expect(await telemetryStatus()).toEqual({ waiting: 0, lost: 10 });
  collector.close();
});
