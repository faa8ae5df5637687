import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { checkPassphrase, setPassphrase } from '../../../background/admin/auth/passphrase.ts';
import * as queue from '../../../background/decisions/approvals/queue.ts';
import { requestById } from '../../../background/decisions/approvals/store.ts';
import { loadState } from '../../../background/platform/state.ts';
import { verifyAudit } from '../../../background/storage/audit-reading.ts';
import { database } from '../../../background/storage/database.ts';
import { newState } from '../../../background/tasks/state.ts';
import { browserTask, recordEvent, replaceBrowserTask } from '../../../background/tasks/tasks.ts';
import { TAINTED_REQUESTS_PER_MINUTE } from '../../../core/approvals/admission.ts';
import type { Outcome } from '../../../core/model/decision.ts';
import { asks, field, NO_TRACE, posting } from '../../core/approvals/samples.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));

const stateOf = (id: string) => requestById(id)?.state;
const pass = (seconds: number) => vi.setSystemTime(Date.now() + seconds * 1000);
const freshTask = () => replaceBrowserTask(newState('browser'), []);
const disk = async () => JSON.stringify(await Promise.all(database.tables.map((table) => table.toArray())));
const idOf = (outcome: Outcome) => (outcome.decision === 'wait' ? outcome.requestId : 'none');
const taint = () =>
  recordEvent(browserTask().taskId, {
    kind: 'read',
    recordId: 'r',
    locator: 'x:',
    verdict: 'suspicious',
    isPrivate: false,
  });

function send(text: string, changes: Partial<queue.Asking> = {}): Promise<Outcome> {
  const action = posting([field('text', text)]);
  return queue.requestApproval({ taskId: browserTask().taskId, action, decision: asks(), trace: NO_TRACE, ...changes });
}

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  await loadState();
  await freshTask();
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

it('lets each approval through at most once, and settles each request once, whatever happens', async () => {
  const step = fc.tuple(
    fc.constantFrom('send', 'send', 'approve', 'approve', 'deny', 'withdraw', 'wait', 'restart', 'end'),
    fc.constantFrom('a', 'b'),
  );
  const property = fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), async (steps) => {
    await freshTask();
    const settled: string[] = [];
    const stop = queue.onQueueChanged(({ id, state }, event) => event === state && settled.push(id));
    const ids = { a: 'none', b: 'none' };
    let unused = { a: 0, b: 0 };
    for (const [what, text] of steps) {
      const id = ids[text];
      if (what === 'send') {
        for (const outcome of await Promise.all([send(text), send(text)])) {
          if (outcome.decision === 'allow') expect(unused[text]--).toBe(1);
          if (outcome.decision === 'wait') ids[text] = outcome.requestId;
        }
      } else if (what === 'approve') {
        const answers = await Promise.allSettled([queue.approve(id), queue.approve(id)]);
        const accepted = answers.filter(({ status }) => status === 'fulfilled').length;
        if (accepted > 0) unused[text] = accepted;
      } else if (what === 'deny') await Promise.allSettled([queue.refuse(id), queue.refuse(id)]);
      else if (what === 'withdraw') await queue.withdraw(id);
      else if (what === 'restart') await loadState();
      else {
        await (what === 'wait' ? pass(200) : freshTask());
        unused = { a: 0, b: 0 };
      }
    }
    stop();
    expect(new Set(settled).size).toBe(settled.length);
  });
  await fc.assert(property, { seed: 4, numRuns: 40 });
  expect(await verifyAudit()).toMatchObject({ isIntact: true });
});

it('honours an approval for the very same action only', async () => {
  const id = idOf(await send('one'));
  expect(idOf(await send('one'))).toBe(id);
  await queue.approve(id);
  expect((await send('one ')).decision).toBe('wait');
  expect((await send('one')).decision).toBe('allow');
  expect((await send('one')).decision).toBe('wait');
  await expect(queue.approve('unknown')).rejects.toThrow('no such request');
});

it('does not carry an approval across a trap', async () => {
  await queue.approve(idOf(await send('one')));
  await taint();
  expect((await send('one')).decision).toBe('wait');
});

it('counts denials and time-outs, repeats a denial, and denies what an ended task asked', async () => {
  await queue.refuse(idOf(await send('one')));
  expect(await send('one')).toMatchObject({ decision: 'deny', reasons: ['The operator denied it.', 'Held.'] });
  const [late, orphan] = [idOf(await send('two', { timeoutSeconds: 5 })), idOf(await send('three'))];
  pass(6);
  await expect(queue.approve(late)).rejects.toThrow('in time');
  expect(browserTask().blockedActionCount).toBe(2);
  await freshTask();
  await queue.review();
  expect([late, orphan].map(stateOf)).toEqual(['timed_out', 'denied']);
});

it('makes low trust wait for the evidence, and limits a tainted task', async () => {
  await taint();
  const id = idOf(await send('first'));
  pass(5);
  await expect(queue.approve(id)).rejects.toThrow('Open the evidence');
  await queue.noteEvidenceOpened(id);
  await expect(queue.approve(id)).rejects.toThrow('Take a moment');
  pass(2);
  await queue.approve(id);
  for (let count = 1; count < TAINTED_REQUESTS_PER_MINUTE; count++) await send(`${count}`);
  expect(JSON.stringify(await send('more'))).toContain('too often');
  pass(61);
  expect((await send('more')).decision).toBe('wait');
});

it('keeps passwords, settled values and private windows off the disk', async () => {
  const action = posting([{ ...field('p', 'made-up-hunter'), isSecret: true }, field('text', 'plain-words')]);
  const id = idOf(await send('', { action }));
  const hidden = idOf(await send('', { action: posting([], 'https://private.test/'), isPrivate: true }));
  await loadState();
  expect(stateOf(hidden)).toBe('pending');
  expect(await disk()).toContain('plain-words');
  expect(await disk()).not.toMatch(/made-up-hunter|private\.test/);
  await Promise.all([queue.approve(id), queue.refuse(hidden)]);
  expect(await disk()).not.toMatch(/plain-words|private\.test/);
});

it('fails, and stores nothing, when the audit log cannot be written', async () => {
  vi.spyOn(database.audit, 'bulkAdd').mockRejectedValue(new Error('The disk is full.'));
  await expect(send('unlogged')).rejects.toThrow('disk is full');
  expect(await disk()).not.toContain('unlogged');
});

it('lets a burst of guesses at the passphrase have five tries', async () => {
  await setPassphrase('made-up passphrase');
  const guesses = Array.from({ length: 9 }, (_, index) => checkPassphrase(`${index}`, 'task.end').catch(String));
  expect((await Promise.all(guesses)).filter((answer) => answer?.includes('Too many'))).toHaveLength(4);
  await expect(checkPassphrase('made-up passphrase', 'task.end')).rejects.toThrow('Too many');
  pass(31);
  await checkPassphrase('made-up passphrase', 'task.end');
  expect(await disk()).not.toContain('made-up passphrase');
});
