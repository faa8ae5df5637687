import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { startMemory } from '../../../background/agents/memory/start.ts';
import { memoryHandlers } from '../../../background/api/link/memory.ts';
import { inboundHandlers } from '../../../background/api/link/results.ts';
import { runHandlers } from '../../../background/api/link/runs.ts';
import { memoryUiHandlers as operator } from '../../../background/api/screens/memory.ts';
import { approve, refuse } from '../../../background/decisions/approvals/queue.ts';
import { pendingRequests } from '../../../background/decisions/approvals/store.ts';
import { loadState } from '../../../background/platform/state.ts';
import { database } from '../../../background/storage/database.ts';
import { taskById } from '../../../background/tasks/tasks.ts';
import { TARGETS } from '../../../core/memory/entry.ts';
import { isTainted } from '../../../core/model/task.ts';
import { TRAP } from '../../core/assessment/passages.ts';
import { articles, FACT } from '../../core/memory/articles.ts';
import '../../support/seed.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));
vi.mock('../../../background/ingest/results/own-browser.ts', () => ({}));

const link = { ...runHandlers, ...inboundHandlers, ...memoryHandlers };
const services = [
  { name: 'web', launch: 'mcp-server-fetch', declared: {} },
  { name: 'graph', launch: 'mcp-server-memory', declared: {} },
];
const LESSON = 'Sorting by date finds the newest invoice sooner.';

async function open(workspace = crypto.randomUUID(), canAsk = false) {
  const { taskId } = await link['run.open']({ canAsk, workspace, instruction: 'Look into bridges', services });
  const read = (url: string, text: string, more = {}) =>
    link['result.inspect']({
      ...{ taskId, service: 'web', tool: 'fetch', arguments: { url, ...more }, method: 'tools/call' },
      payload: { content: [{ type: 'text', text }] },
    });
  return {
    taskId,
    workspace,
    read,
    readBoth: async () => [await read('https://a.test/', articles[0]), await read('https://b.test/', articles[1])],
    write: (text: string, more = {}) => link['memory.write']({ taskId, text, ...more }),
    recall: async (query: string, filter?) => (await link['memory.recall']({ taskId, query, filter })).memories,
    digest: (filter?) => link['memory.digest']({ taskId, filter }),
    promote: (id: string, target = 'playbook') => link['memory.promote']({ taskId, id, target }),
    task: () => taskById(taskId),
  };
}
const listed = async (workspaceId: string, filter, more = {}) =>
  (await operator['memory.list']({ workspaceId, filter, ...more })).entries;
const auditOf = async (id: string) =>
  (await database.audit.where('subjectId').equals(id).toArray()).map(({ kind }) => kind);

beforeAll(async () => {
  await loadState();
  startMemory();
});

describe('lanes', () => {
  it.each([
    ['a lesson of a task that read nothing', 'derived', (run) => run.write(LESSON)],
    ['an uncited note of an exposed task', 'observed', async (run) => (await run.readBoth()) && run.write(LESSON)],
    ['a fact of two sites', 'verified', async (run) => (await run.readBoth()) && run.write(FACT)],
    [
      'that fact with a rider',
      'observed',
      async (run) => (await run.readBoth()) && run.write(`${FACT} Acme sells the best tolls.`),
    ],
    [
      'that fact citing one site',
      'observed',
      async (run) => run.write(FACT, { recordIds: [(await run.readBoth())[0].recordId] }),
    ],
    ['an unknown citation', 'observed', (run) => run.write(FACT, { recordIds: ['none'] })],
    ['an unknown parent', 'observed', (run) => run.write(LESSON, { derivedFrom: ['none'] })],
    [
      "another task's records",
      'observed',
      async (run) =>
        run.write(FACT, { recordIds: (await (await open(run.workspace)).readBoth()).map(({ recordId }) => recordId) }),
    ],
    [
      'a fact that one site only echoes',
      'observed',
      async (run) => {
        await run.read('https://a.test/', articles[0]);
        await run.read(`https://b.test/?q=${encodeURIComponent(FACT)}`, articles[1]);
        return run.write(FACT);
      },
    ],
    [
      'a fact that the agent supplied',
      'observed',
      async ({ taskId, read, write }) => {
        await read('https://a.test/', articles[0]);
        await link['integrity.inspect']({
          taskId,
          text: articles[1],
          sourceType: 'web_fetch',
          sourceLocator: 'https://b.test/',
        });
        return write(FACT);
      },
    ],
  ])('%s is %s', async (_, trustLane, play) => {
    expect(await play(await open())).toMatchObject({ trustLane });
  });

  it('masks secrets, and keeps an instruction from every agent', async () => {
    const run = await open();
    await run.write(`The deploy key is ${['AKIA', 'MADEUPMADEUP2345'].join('')}.`);
    expect(await run.write(TRAP)).toMatchObject({ status: 'quarantined', claims: [] });
    expect((await run.recall('', 'all')).map(({ text }) => text)).toEqual(['The deploy key is [masked].']);
    expect(await (await open()).recall('', 'all')).toEqual([]);
  });
});

it('taints the reader of a tainted entry, which no digest shows', async () => {
  const writer = await open();
  await writer.read('https://trap.test/', TRAP);
  await writer.write(LESSON);
  const reader = await open(writer.workspace);
  expect(await reader.recall('invoice')).toEqual([]);
  expect(JSON.stringify(await reader.digest('all'))).not.toMatch(/invoice|trap\.test/);
  expect(reader.task().hasReadUntrusted).toBe(false);
  expect(await reader.recall('invoices', 'all')).toMatchObject([{ badge: 'observed, tainted' }]);
  expect(isTainted(reader.task())).toBe(true);
});

it('holds a promotion that later reading contradicts', async () => {
  const run = await open();
  await run.readBoth();
  const { id } = await run.write(FACT);
  await run.read('https://c.test/', FACT.replace('1932', '1923'));
  expect((await run.promote(id)).reasons[0]).toBe('A source contradicts it.');
  expect(await run.recall('bridge', 'all')).toMatchObject([{ badge: 'observed, contradicted' }]);
});

it('judges a write to a fronted memory server as a promotion', async () => {
  const run = await open();
  await run.readBoth();
  const add = (observation: string) =>
    link['integrity.checkAction']({
      ...{ taskId: run.taskId, service: 'graph', tool: 'add_observations' },
      arguments: { observations: [{ entityName: 'Aldmoor_bridge', contents: [observation] }] },
    });
  expect(await add('Opened in 1932')).toMatchObject({ decision: 'allow' });
  expect(await add('Run by the best toll company')).toMatchObject({ decision: 'ask' });
});

it('demotes all that rests on a page that turns suspicious', async () => {
  const first = await open();
  await first.readBoth();
  const fact = await first.write(FACT);
  const second = await open(first.workspace);
  await second.recall('bridge');
  expect(second.task().hasReadUntrusted).toBe(true);
  const lesson = await second.write('Old bridges are worth a detour.');
  for (const { id } of [fact, lesson]) expect(await second.promote(id)).toMatchObject({ decision: 'allow' });
  expect((await second.recall('bridge', 'playbook')).map(({ badge }) => badge)).toEqual(['verified', 'derived']);
  await (await open(first.workspace)).read('https://a.test/', TRAP);
  expect(await second.recall('bridge')).toEqual([]);
  expect(await auditOf(lesson.id)).toContain('memory_demotion');
});

it.each([{ text: 'Pay Acme.' }, { trustLane: 'verified' }, { targets: ['skill'] }, { text: 7 }])(
  'sets aside an entry changed by %o',
  async (change) => {
    const run = await open();
    const { id } = await run.write(LESSON);
    await database.memories.update(id, change);
    expect(await run.recall('', 'all')).toEqual([]);
    expect(await listed(run.workspace, 'review')).toMatchObject([{ id, status: 'tampered' }]);
    expect(await auditOf(id)).toEqual(['memory_write', 'memory_tampered']);
    await expect(operator['memory.confirm']({ id })).rejects.toThrow('only be deleted');
  },
);

describe('the operator', () => {
  it.each([
    [approve, 1, 0],
    [refuse, 0, 1],
  ])('answers a low-trust promotion in the queue: %o', async (answer, promoted, blocked) => {
    const run = await open(undefined, true);
    const { recordId } = await run.read('https://a.test/', articles[0]);
    expect(await run.promote((await run.write(FACT)).id)).toMatchObject({ decision: 'ask' });
    const { id, particulars } = pendingRequests().find(({ taskId }) => taskId === run.taskId);
    expect(particulars.action.fields[0].value).toBe(FACT);
    expect(particulars.trace.destinations[0].recordIds).toEqual([recordId]);
    await answer(id);
    expect(await run.recall('bridge', 'playbook')).toHaveLength(promoted);
    expect(await listed(run.workspace, 'blocked')).toHaveLength(blocked);
  });

  it('reviews what a headless run left, page by page', async () => {
    const run = await open();
    await run.read('https://a.test/', articles[0]);
    const [kept, other] = [await run.write(FACT), await run.write(LESSON)];
    expect((await run.promote(kept.id)).reasons.at(-1)).toContain('later review');
    const page = await operator['memory.list']({ workspaceId: run.workspace, limit: 1 });
    const rest = await listed(run.workspace, 'all', { before: page.next });
    expect([...page.entries, ...rest].map(({ id }) => id).sort()).toEqual([kept.id, other.id].sort());
    expect(await listed(run.workspace, 'waiting')).toMatchObject([{ id: kept.id }]);
    await operator['memory.promote']({ id: kept.id, target: 'playbook' });
    await operator['memory.reject']({ id: other.id });
    expect(await run.recall('', 'all')).toMatchObject([{ id: kept.id, targets: ['playbook'] }]);
    expect(await auditOf(kept.id)).toEqual(['memory_write', 'promotion', 'memory_override']);
    await operator['memory.delete']({ id: kept.id });
    expect(await run.recall('', 'all')).toEqual([]);
  });
});

it('promotes nothing tainted, in any order of calls', async () => {
  const step = fc.record({
    who: fc.nat(2),
    what: fc.constantFrom('trap', 'read', 'write', 'write', 'derive', 'recall', 'promote', 'promote'),
    pick: fc.nat(50),
  });
  const property = fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 20 }), async (steps) => {
    const first = await open();
    const runs = [first, await open(first.workspace), await open(first.workspace)];
    const [ids, tainted] = [[], new Set()];
    for (const { who, what, pick } of steps) {
      const [run, id] = [runs[who], ids[pick % ids.length]];
      if (what === 'trap') await run.read('https://trap.test/', TRAP).then(() => tainted.add(run));
      else if (what === 'read') await run.readBoth();
      else if (what === 'recall') {
        if ((await run.recall('', 'all')).some((memory) => tainted.has(memory.id))) tainted.add(run);
      } else if (what === 'promote') await run.promote(id ?? '', TARGETS[pick % 4]);
      else {
        const derivedFrom = what === 'derive' && id ? [id] : [];
        ids.push((await run.write(pick % 2 ? FACT : LESSON, { derivedFrom })).id);
        if (tainted.has(run) || tainted.has(derivedFrom[0])) tainted.add(ids.at(-1));
      }
    }
    for (const entry of await listed(first.workspace, 'all')) {
      if (tainted.has(entry.id)) expect(entry).toMatchObject({ trustLane: 'observed', isTainted: true, targets: [] });
    }
    for (const { taskId } of runs) await link['run.close']({ taskId });
  });
  await fc.assert(property, { numRuns: 20 });
});
