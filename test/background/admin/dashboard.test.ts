import 'fake-indexeddb/auto';
import { afterEach, expect, it, vi } from 'vitest';
import { listDetections } from '../../../background/admin/dashboard/detections.ts';
import { lockReading, mayRead, unlockReading } from '../../../background/admin/dashboard/reading.ts';
import { catchUpTallies } from '../../../background/admin/dashboard/tallies.ts';
import { type AuditDraft, audited } from '../../../background/storage/audit-log.ts';
import { database } from '../../../background/storage/database.ts';
import type { ContentRecord } from '../../../core/model/record.ts';
import { READING_METHODS, READING_MINUTES } from '../../../core/protocol/reading-methods.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));

const log = (...drafts: Omit<AuditDraft, 'summary'>[]) =>
  audited(
    [],
    drafts.map((draft) => ({ ...draft, summary: '' })),
    async () => {},
  );
const trapAt = (locator: string, more = {}) => ({
  kind: 'verdict',
  details: { verdict: 'suspicious', locator, ...more },
});
async function counts(group: string) {
  await catchUpTallies();
  const rows = await database.tallies.toArray();
  return Object.fromEntries(rows.filter((row) => row.group === group).map(({ name, count }) => [name, count]));
}

afterEach(() => vi.useRealTimers());

it('counts each event once, and starts afresh for another log', async () => {
  await log(trapAt('https://a.shop.test/1'), trapAt('https://fair.test/?x', { isFromLink: true }));
  await catchUpTallies();
  const denied = { decision: 'deny', remote: true };
  await log(
    trapAt('https://b.shop.test/2'),
    { kind: 'decision', details: denied },
    { kind: 'delegation', details: denied },
  );
  expect(await counts('figure')).toEqual({ suspiciousIngestions: 3, blockedActions: 1, deniedRemoteDelegations: 1 });
  expect(await counts('domain')).toEqual({ 'shop.test': 2 });
  await Promise.all([database.audit.clear(), database.auditHead.clear()]);
  await log({ kind: 'false_alarm', details: { findings: 2, workspaceId: 'work' } });
  expect(await counts('figure')).toEqual({ falseAlarms: 2, overrides: 1 });
  expect(await counts('override')).toEqual({ work: 1 });
});

it('pages through records of one instant, missing and repeating none', async () => {
  const records = Array.from({ length: 90 }, (_, at) => ({
    ...{ id: `r${at}`, capturedAt: `2030-01-0${1 + (at % 2)}T00:00:00.000Z`, sourceLocator: 'https://a.test/' },
    ...{ integrityVerdict: at % 5 ? 'suspicious' : 'caution', riskSignals: [] as unknown[] },
  }));
  await database.records.bulkPut(records as ContentRecord[]);
  const ids: string[] = [];
  let before: string | undefined;
  do {
    const { items, next } = await listDetections({ before }, false);
    ids.push(...items.map(({ id }) => id));
    before = next;
  } while (before);
  expect(ids.sort()).toEqual(records.map(({ id }) => id).sort());
});

it('lets a pass read in its own document, until it is locked or runs out', async () => {
  const { pass } = await unlockReading('one');
  const other = await unlockReading('two');
  expect([mayRead('one', pass), mayRead('two', pass), mayRead('one', undefined)]).toEqual([true, false, false]);
  lockReading('two');
  expect(mayRead('two', other.pass)).toBe(false);
  vi.setSystemTime(Date.now() + READING_MINUTES * 60_000);
  expect(mayRead('one', pass)).toBe(false);
  expect(READING_METHODS.has('reading.unlock')).toBe(false);
});
