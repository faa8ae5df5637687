import type { Delegation } from '../../core/delegation/delegation.ts';
import { type AuditDraft, audited } from '../audit/log.ts';
import { announce } from '../messages/announce.ts';
import { database } from '../store/database.ts';

let lastTurn: Promise<unknown> = Promise.resolve();

/** One change at a time, so that a token joins once and a result is judged once. */
export function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const turn = lastTurn.then(work);
  lastTurn = turn.catch(() => {});
  return turn;
}

export const delegationOf = (taskId: string): Promise<Delegation | undefined> => database.delegations.get(taskId);

export async function workersOf(parentId: string): Promise<Delegation[]> {
  const children = await database.delegations.where('parentId').equals(parentId).sortBy('createdAt');
  return children.filter(({ role }) => role === 'worker');
}

/** The reviewers, verifiers and judge that point at a worker. */
export const panelOf = (targetId: string): Promise<Delegation[]> =>
  database.delegations.where('targetId').equals(targetId).sortBy('role');

export async function saveDelegations(delegations: Delegation[], audit: AuditDraft[] = []): Promise<void> {
  await audited([database.delegations], audit, () => database.delegations.bulkPut(delegations));
  announce('delegation');
}
