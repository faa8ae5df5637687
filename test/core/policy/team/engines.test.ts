import * as cedar from '@cedar-policy/cedar-wasm/nodejs';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import type { Decision } from '../../../../core/model/decision.ts';
import type { Task } from '../../../../core/model/task.ts';
import { actionOfRequest } from '../../../../core/policy/page-action.ts';
import { compileCedar } from '../../../../core/policy/team/cedar.ts';
import { consult, type Engine } from '../../../../core/policy/team/consult.ts';
import { policyInput } from '../../../../core/policy/team/input.ts';
import { opaAddress, readOpaAnswer } from '../../../../core/policy/team/opa.ts';
import { DEFAULT_SETTINGS, loosens } from '../../../../core/settings.ts';

const TASK = {
  workspaceId: 'default',
  mode: 'ambient',
  instruction: '',
  allowedHosts: [],
  taints: [],
  highestObservedRisk: 'trusted',
  hasReadUntrusted: true,
  hasReadPrivate: false,
  blockedActionCount: 0,
} as unknown as Task;
const entries = [
  { name: 'note', value: 'hello \ud800' },
  { name: 'password', value: 'made-up-horse', type: 'password' },
  { name: '__entity', value: 'x' },
];
const action = actionOfRequest({ via: 'form', method: 'POST', url: 'https://a.test/x', actor: 'agent', entries }, '');
const INPUT = policyInput(TASK, action, { destinations: [], carried: [] });
const builtIn = (decision: Decision['decision']): Decision => ({
  decision,
  reasons: ['Own.'],
  rule: 'own',
  tier: 'low',
});
const engine = (objections: Engine['objections']): Engine[] => [{ name: 'It', objections }];
const ANY = '(principal, action, resource)';

afterEach(() => vi.useRealTimers());

describe('Cedar', () => {
  it.each([
    ['// Nothing yet.', 'allow', 'Own.'],
    ['forbid (principal, action, resource == Host::"b.test");', 'allow', 'Own.'],
    ['@id("a") forbid (principal, action, resource == Host::"a.test");', 'deny', 'The Cedar policy "a" forbids it.'],
    [`@reason("No notes.") forbid ${ANY} when { context.action.parameters.note like "hello*" };`, 'deny', 'No notes.'],
    ['permit (principal, action == Action::"write", resource);', 'allow', 'Own.'],
    ['permit (principal, action == Action::"read", resource);', 'deny', 'No Cedar policy permits it.'],
    [`\n@ask forbid ${ANY};`, 'ask', 'at line 2, column 1 holds it.'],
    [`@ask forbid ${ANY}; forbid ${ANY};`, 'deny', 'forbids it.'],
    [`@ask forbid ${ANY}; permit ${ANY} when { false };`, 'deny', 'No Cedar policy permits it.'],
    [`forbid ${ANY} when { context.nothing };`, 'deny', 'does not have the attribute `nothing`'],
    [`@ask forbid ${ANY} when { ip(context.action.host).isIpv4() };`, 'deny', 'at line 1, column 1 failed.'],
  ])('%s: %s', async (text, decision, reason) => {
    const engines = engine(async (input) => compileCedar(cedar, text, 'test')(input));
    expect(await consult(builtIn('allow'), engines, INPUT)).toMatchObject({
      decision,
      reasons: [expect.stringContaining(reason)],
    });
  });

  it.each([
    [`// ééé\nforbid ${ANY} when { 1 + };`, 'line 2, column 49: unexpected token `}`'],
    ['\nforbid (principal == ?principal, action, resource);', 'line 2, column 1: templates'],
    [`@ask permit ${ANY};`, '@ask belongs on a forbid'],
  ])('refuses %j', (text, message) => {
    expect(() => compileCedar(cedar, text, 'test')).toThrow(message);
  });
});

describe('any engine', () => {
  it('is not told a password', () => {
    expect(INPUT.action.parameters.password).toBe('[masked]');
    expect(JSON.stringify(INPUT)).not.toContain('horse');
  });

  it('denies by hanging', async () => {
    vi.useFakeTimers();
    const decided = consult(
      builtIn('allow'),
      engine(() => new Promise(() => {})),
      INPUT,
    );
    await vi.runAllTimersAsync();
    expect(await decided).toMatchObject({ decision: 'deny', reasons: [expect.stringContaining('no answer')] });
  });

  it('never loosens a decision, and passes an action only by a plain yes', async () => {
    const words = ['allow', 'ask', 'deny'] as const;
    const word = fc.constantFrom(...words);
    const result = fc.oneof(fc.boolean(), fc.record({ decision: word, reason: fc.string() }), fc.jsonValue());
    const answers = fc.array(fc.oneof(fc.record({ result }), fc.jsonValue()), { maxLength: 3 });
    const isYes = (answer) => answer?.result === true || answer?.result?.decision === 'allow';
    const property = fc.asyncProperty(word, answers, async (before, given) => {
      const engines = given.flatMap((answer) => engine(async () => readOpaAnswer(answer)));
      const { decision } = await consult(builtIn(before), engines, INPUT);
      expect(words.indexOf(decision)).toBeGreaterThanOrEqual(words.indexOf(before));
      expect(decision === 'allow').toBe(before === 'allow' && given.every(isYes));
    });
    await fc.assert(property, { seed: 6, numRuns: 1000 });
  });
});

it.each(['localhost:8181', 'http://opa.test/', 'file:///v1/data/a', 'http://a:b@opa.test/v1/data/a'])(
  'refuses %s as an OPA address',
  (address) => expect(() => opaAddress(address)).toThrow('The OPA address'),
);

it.each([
  ['cedar', '', 'a', false],
  ['cedar', 'a', 'b', true],
  ['policy', '', 'a', false],
  ['policy', 'a', '', true],
  ['opa', '', 'a', true],
  ['opa', 'a', '', true],
])('changing %s from "%s" to "%s" needs the operator: %s', (name, before, after, needed) => {
  expect(loosens({ ...DEFAULT_SETTINGS, [name]: before }, { ...DEFAULT_SETTINGS, [name]: after })).toBe(needed);
});
