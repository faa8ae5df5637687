import type { Delegation } from '../../core/model/delegation.ts';
import { createMutex } from '../../core/util/mutex.ts';
import { announce } from '../platform/announce.ts';
import { type AuditDraft, audited } from './audit-log.ts';
import { database } from './database.ts';

/** One change at a time, so that a token joins once and a result is judged once. */
export const inTurn = createMutex();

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
