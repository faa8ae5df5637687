import { claimsIn } from '../../../core/memory/claims.ts';
import { linesOfWrite } from '../../../core/memory/graph-text.ts';
import { factsOf, traceOfClaims } from '../../../core/memory/promotion.ts';
import { standingOf } from '../../../core/memory/standing.ts';
import type { Action } from '../../../core/model/action.ts';
import type { Outcome } from '../../../core/model/decision.ts';
import type { Service } from '../../../core/model/service.ts';
import type { Trace } from '../../../core/model/trace.ts';
import { profileOf } from '../../../core/tools/profiles.ts';
import { logEvent } from '../../storage/audit-log.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { hasReadOutside, readingOf } from '../../tasks/reading.ts';
import { stateOf } from '../../tasks/tasks.ts';

/** What is written to a fronted memory server lasts at once, so it is a promotion. Any other action stays as it is. */
export function withPromotion(taskId: string, service: Service, args: unknown, action: Action): Action {
  if (action.effect !== 'write' || profileOf(service)?.name !== 'memory') return action;
  const state = stateOf(taskId);
  const text = linesOfWrite(args).join('\n');
  const standing = standingOf({
    ...{ text, task: state.task, parents: [], sourceVerdicts: [], usesDetector: settingsOf(state.task).detector },
    claims: claimsIn(text, readingOf(state).seen),
    isFromOutside: hasReadOutside(state),
  });
  return { ...action, effect: 'promote', promotion: factsOf(standing) };
}

/** Lets the operator see where an unverified write's claims were found. */
export function withClaims(taskId: string, args: unknown, { promotion }: Action, trace: Trace): Trace {
  if (promotion?.trustLane !== 'observed') return trace;
  const { seen, records } = readingOf(stateOf(taskId));
  const claims = traceOfClaims(claimsIn(linesOfWrite(args).join('\n'), seen), [...records.keys()].reverse());
  return { ...trace, destinations: [...trace.destinations, ...claims] };
}

/** Call with the outcome of every fronted call. */
export async function noteCall(taskId: string, action: Action, outcome: Outcome): Promise<void> {
  if (outcome.decision === 'allow' && (action.effect !== 'read' || action.tool?.isInPage)) {
    const sent = action.fields.filter(({ isUnsent }) => !isUnsent).map(({ value }) => value);
    readingOf(stateOf(taskId)).seen.noteWritten(sent.join('\n'));
  }
  if (!action.promotion) return;
  const decision = outcome.decision === 'wait' ? 'ask' : outcome.decision;
  const details = { decision, server: action.from, workspaceId: stateOf(taskId).task.workspaceId };
  await logEvent({ kind: 'promotion', taskId, summary: 'A write to a memory server was judged.', details });
}
