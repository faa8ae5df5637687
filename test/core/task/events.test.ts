import fc from 'fast-check';
import { expect, it } from 'vitest';
import { EFFECTS } from '../../../core/model/action.ts';
import { VERDICTS } from '../../../core/model/record.ts';
import { isTainted, type Task } from '../../../core/model/task.ts';
import { decide } from '../../../core/policy/decide.ts';
import { traceAction } from '../../../core/provenance/trace-action.ts';
import { DEFAULT_SETTINGS } from '../../../core/settings.ts';
import { type AgentEvent, applyEvent, lapsesAt, lapseTaints, liftTaint } from '../../../core/task/events.ts';
import { action, newIndex } from '../provenance/fixtures.ts';
import { meetTrap, taskOf } from './tasks.ts';

const recordId = fc.nat(8).map(String);
const event: fc.Arbitrary<AgentEvent> = fc.oneof(
  fc.record({
    kind: fc.constant('read' as const),
    recordId,
    locator: fc.constant(''),
    verdict: fc.constantFrom(...VERDICTS),
    isPrivate: fc.boolean(),
    tool: fc.constantFrom(undefined, 'mail', 'fetch'),
  }),
  fc.record({ kind: fc.constant('closed' as const), recordId, at: fc.nat() }),
  fc.constantFrom<AgentEvent>({ kind: 'wrote' }, { kind: 'refused' }),
);
const probes = EFFECTS.map((effect) => action('https://a.test/', { effect, isRemote: true }));
const trace = traceAction(newIndex(), action('https://a.test/'));

function risks(task: Task): number[] {
  const decisions = probes.map((probe) => decide({ action: probe, task, trace, settings: DEFAULT_SETTINGS }).decision);
  return [
    VERDICTS.indexOf(task.highestObservedRisk),
    task.suspiciousContentCount,
    task.blockedActionCount,
    ...[task.taintedTools, task.verificationRequirements, task.delegationRestrictions].map(({ length }) => length),
    ...[isTainted(task), task.hasReadUntrusted, task.hasReadPrivate, task.isWritingOutward].map(Number),
    ...decisions.map((decision) => ['allow', 'ask', 'deny'].indexOf(decision)),
  ];
}

it.each([0, 198])('lets no sequence of agent events lower risk, after %i traps', (traps) => {
  const earlier = Array.from({ length: traps }, (_, id) => meetTrap(`earlier-${id}`));
  const starts = fc.constantFrom(taskOf('ambient', earlier), taskOf('started', earlier));
  const property = fc.property(starts, fc.array(event, { maxLength: 40, size: 'max' }), (start, events) => {
    let task = start;
    for (const next of events) {
      const before = risks(task);
      task = applyEvent(task, next);
      expect(risks(task).filter((risk, at) => risk < (before[at] ?? 0))).toEqual([]);
    }
  });
  fc.assert(property, { seed: 4 });
});

it('lapses only in an ambient task, counting from the last page that was closed', () => {
  const close = (id: string, at: number): AgentEvent => ({ kind: 'closed', recordId: id, at });
  const events = [meetTrap('a'), meetTrap('b'), close('a', 5), close('b', 9)];
  expect(lapsesAt(taskOf('ambient', events.slice(0, 3)), 1)).toBeUndefined();
  expect(lapsesAt(taskOf('ambient', events), 1)).toBe(60_009);
  expect(lapsesAt(taskOf('ambient', [...events, meetTrap('a')]), 1)).toBeUndefined();
  expect(lapsesAt(taskOf('started', events), 1)).toBeUndefined();
  expect(isTainted(lapseTaints(taskOf('ambient', events)))).toBe(false);
  expect(liftTaint(taskOf('ambient', events), 'a').taints).toMatchObject([{ recordId: 'b' }]);
});
