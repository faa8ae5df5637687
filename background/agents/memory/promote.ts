import { claimsIn } from '../../../core/memory/claims.ts';
import {
  confirmed,
  isSetAside,
  type MemoryEntry,
  promoted,
  type Target,
  withContradictions,
  withProposal,
} from '../../../core/memory/entry.ts';
import { factsOf, traceOfClaims } from '../../../core/memory/promotion.ts';
import { integrityOf } from '../../../core/memory/views.ts';
import type { Action } from '../../../core/model/action.ts';
import { type Field, ownAction } from '../../../core/model/action.ts';
import { isTainted } from '../../../core/model/task.ts';
import type { LinkParams, LinkResult } from '../../../core/protocol/link.ts';
import type { Settlement } from '../../decisions/approvals/follow-up.ts';
import { authorize } from '../../decisions/authorize.ts';
import { evaluate } from '../../decisions/evaluate.ts';
import { readingOf } from '../../tasks/reading.ts';
import { runOf } from '../../tasks/runs.ts';
import { stateOf } from '../../tasks/tasks.ts';
import { entriesOnShelf } from './shelves.ts';
import { auditOf, entriesOf, saveEntries } from './store.ts';

const KEPT =
  "Nobody can be asked in a headless run, so it is kept for the operator's later review. Go on with the task.";
const ASKED =
  "It waits for the operator in Sightline's toolbar popup, and takes effect if approved. Go on with the task.";
const SUMMARIES = {
  allow: 'A memory was promoted.',
  ask: 'A promotion waits for the operator.',
  deny: 'A promotion was prevented.',
};

function actionOf(entry: MemoryEntry, target: Target): Action {
  const { hosts, worstVerdict } = integrityOf(entry);
  const shown = {
    text: entry.text,
    target,
    lane: entry.trustLane,
    sources: `${hosts.join(', ') || 'None known'} (worst verdict: ${worstVerdict})`,
    id: entry.id,
  };
  const fields = Object.entries(shown).map(([name, value]): Field => ({ name, value, role: 'content' }));
  return ownAction('memory_promote', 'promote', { from: 'Sightline', fields, promotion: factsOf(entry) });
}

/** It never waits for the operator, whose answer comes through `applyAnswer`. */
export async function promote({
  taskId,
  id,
  target,
}: LinkParams<'memory.promote'>): Promise<LinkResult<'memory.promote'>> {
  const run = runOf(taskId);
  const [stored] = await entriesOf([id], run.workspaceId);
  if (!stored) return { target, decision: 'deny', reasons: ['This workspace has no such memory.'] };
  const { task } = stateOf(taskId);
  // A task that has met a trap, or a later page, must not be able to unseat what already lasts.
  const isOpen = stored.targets.length === 0 && !isTainted(task);
  const entry = isOpen ? withContradictions(stored, claimsIn(stored.text, readingOf(stateOf(taskId)).seen)) : stored;
  const action = actionOf(entry, target);
  const trace = {
    destinations: traceOfClaims(
      entry.claims,
      entry.sources.map(({ recordId }) => recordId),
    ),
    carried: [],
  };
  const question = { taskId, action, tracer: () => trace };
  const isDone = entry.targets.includes(target);
  const answer = { id, target, ...(!entry.isTainted && { integrity: { ...integrityOf(entry), hosts: undefined } }) };
  if (isDone && (await evaluate(question)).decision.decision !== 'deny')
    return { ...answer, decision: 'allow', reasons: ['It is already promoted.'] };

  const { outcome, isDeferred, decision: ruling } = await authorize({ ...question, ifUnattended: 'defer' });
  const decision = isDeferred || outcome.decision === 'wait' ? 'ask' : outcome.decision;
  const { reasons } = outcome.decision === 'deny' && !isDeferred ? outcome : ruling;
  const request = outcome.decision === 'wait' ? { requestId: outcome.requestId } : {};
  const state = decision === 'ask' ? 'waiting' : 'blocked';
  // A tainted task must not be able to unseat another task's proposal.
  const staysAsIs = decision === 'deny' && (isDone || entry.proposals.some((each) => each.target === target));
  const proposed = staysAsIs ? entry : withProposal(entry, { target, state, taskId, reasons, ...request });
  const audit = auditOf(entry, 'promotion', SUMMARIES[decision], { decision, target, rule: ruling.rule }, taskId);
  await saveEntries([decision === 'allow' ? promoted(entry, target) : proposed], [audit]);
  return { ...answer, decision, reasons: decision === 'ask' ? [...reasons, isDeferred ? KEPT : ASKED] : reasons };
}

/** A request that merely ran out, or outlived its task, stays waiting for the operator's later review. */
export async function applyAnswer({ id, answer, taskId }: Settlement): Promise<void> {
  if (answer !== 'approved' && answer !== 'refused') return;
  const isAsked = ({ requestId, state }: MemoryEntry['proposals'][number]): boolean =>
    requestId === id && state === 'waiting';
  const [entry] = await entriesOnShelf('waiting', { limit: 1, isWanted: ({ proposals }) => proposals?.some(isAsked) });
  const proposal = entry?.proposals.find(isAsked);
  if (!entry || !proposal) return;
  const { target } = proposal;
  const decision = answer === 'approved' && !isSetAside(entry) ? 'allow' : 'deny';
  const next =
    decision === 'allow'
      ? promoted(confirmed(entry), target)
      : withProposal(entry, { ...proposal, state: 'blocked', reasons: ['The operator denied it.'] });
  await saveEntries(
    [next],
    [auditOf(entry, 'promotion', SUMMARIES[decision], { decision, target, byOperator: true }, taskId)],
  );
}
