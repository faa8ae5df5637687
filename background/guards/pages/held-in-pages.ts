import type { Outcome } from '../../../core/model/decision.ts';
import type { Authorization } from '../../decisions/authorize.ts';

const MAX_UNTOLD = 50;

/** By task. An action is noted before it is decided, so that a tool which returns meanwhile does not miss it. */
const untold = new Map<string, Set<Promise<Authorization>>>();

/** What a page is refused on its own, such as a tracker, is not the agent's failure. */
const concernsAgent = ({ action, decision }: Authorization): boolean =>
  decision.decision === 'ask' || (decision.decision === 'deny' && action.actor !== 'page');

export function noteInPage(taskId: string, authorizing: Promise<Authorization>): void {
  const noted = untold.get(taskId) ?? new Set();
  untold.set(taskId, noted.add(authorizing));
  void authorizing.then(
    (authorization) => (!concernsAgent(authorization) || noted.size > MAX_UNTOLD) && noted.delete(authorizing),
  );
}

/** Each is told once. Denials come first, so that the agent does not wait only to be refused. */
export async function takeHeldInPages(taskId: string): Promise<Outcome[]> {
  const noted = untold.get(taskId) ?? [];
  untold.delete(taskId);
  const outcomes = (await Promise.all(noted)).filter(concernsAgent).map(({ outcome }) => outcome);
  const distinct = [...new Map(outcomes.map((outcome) => [JSON.stringify(outcome), outcome])).values()];
  return ['deny', 'wait'].flatMap((word) => distinct.filter(({ decision }) => decision === word));
}
