import { type ApprovalRequest, isPending, isRefused } from '../model/request.ts';

export const APPROVAL_LIFE_MS = 2 * 60_000;
export const DENIAL_LIFE_MS = 60_000;
export const TAINTED_REQUESTS_PER_MINUTE = 6;
const MAX_PENDING_PER_TASK = 30;

export type Admission =
  | { kind: 'approved' | 'pending' | 'refused'; request: ApprovalRequest }
  | { kind: 'limited'; reason: string }
  | { kind: 'new' };

/** What becomes of a candidate, given the requests that came before it. */
export function admit(candidate: ApprovalRequest, earlier: readonly ApprovalRequest[]): Admission {
  const ofTask = earlier.filter((request) => request.taskId === candidate.taskId);
  const same = ofTask.filter((request) => request.fingerprint === candidate.fingerprint);
  const age = (request: ApprovalRequest): number => candidate.createdAt - (request.settledAt ?? 0);
  // An answer that was given before the task met a trap does not cover what it does afterwards.
  const covering = same.filter((request) => request.isTainted || !candidate.isTainted);

  const approved = covering.find(
    (request) => request.state === 'approved' && request.usedAt === undefined && age(request) < APPROVAL_LIFE_MS,
  );
  if (approved) return { kind: 'approved', request: approved };
  const pending = covering.find(isPending);
  if (pending) return { kind: 'pending', request: pending };
  const refused = same.find((request) => isRefused(request) && age(request) < DENIAL_LIFE_MS);
  if (refused) return { kind: 'refused', request: refused };

  // A lifted request is asked again at the operator's wish, so it does not count twice.
  const lastMinute = ofTask.filter(
    (request) => request.state !== 'lifted' && candidate.createdAt - request.createdAt < 60_000,
  );
  if (candidate.isTainted && lastMinute.length >= TAINTED_REQUESTS_PER_MINUTE) {
    return { kind: 'limited', reason: 'This task has met a trap and asked for approval too often. Wait a minute.' };
  }
  if (ofTask.filter(isPending).length >= MAX_PENDING_PER_TASK) {
    return { kind: 'limited', reason: 'Too many actions of this task already wait for the operator.' };
  }
  return { kind: 'new' };
}
