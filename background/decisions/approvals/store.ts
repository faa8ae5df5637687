import { type ApprovalRequest, isPending } from '../../../core/model/request.ts';
import { SessionMap } from '../../platform/session.ts';
import { registerState } from '../../platform/state.ts';
import { type AuditDraft, audited, logEvent } from '../../storage/audit-log.ts';
import { database } from '../../storage/database.ts';

/** Long enough for the warnings about fatigue. The audit log is the lasting history. */
const SETTLED_KEPT_MS = 15 * 60_000;

const AUDITED = {
  requested: ['decision', 'Held for the operator'],
  reminded: ['decision', 'The operator was reminded'],
  evidence_opened: ['decision', 'The operator opened the evidence'],
  withdrawn: ['decision', 'Withdrawn'],
  lifted: ['decision', 'To be judged again'],
  approved: ['approval', 'Approved'],
  used: ['approval', 'Let through on its approval'],
  denied: ['denial', 'Denied'],
  timed_out: ['denial', 'Denied for want of an answer'],
  limited: ['denial', 'Denied for asking too often'],
} as const;

const requests = new Map<string, ApprovalRequest>();
const ofPrivateWindows = new SessionMap<string, ApprovalRequest>('private-requests');

export const allRequests = (): ApprovalRequest[] => [...requests.values()];
export const pendingRequests = (): ApprovalRequest[] => allRequests().filter(isPending);
export const requestById = (id: string): ApprovalRequest | undefined => requests.get(id);

async function loadRequests(): Promise<void> {
  const stored = [...(await database.approvals.toArray()), ...ofPrivateWindows.values()];
  requests.clear();
  for (const request of stored.sort((a, b) => a.createdAt - b.createdAt)) requests.set(request.id, request);
}

registerState({ name: 'waiting requests', load: loadRequests, after: [ofPrivateWindows.part] });

/** Nothing changes in memory unless the change and its audit entry were written. */
export async function saveRequest(request: ApprovalRequest, event: keyof typeof AUDITED): Promise<void> {
  if (request.isPrivate) {
    await auditRequest(request, event);
    await ofPrivateWindows.set(request.id, request);
  } else {
    await audited([database.approvals], [entryOf(request, event)], () => database.approvals.put(request));
  }
  requests.set(request.id, request);
}

export async function auditRequest(request: ApprovalRequest, event: keyof typeof AUDITED): Promise<void> {
  await logEvent(entryOf(request, event));
}

export async function pruneRequests(now: number): Promise<void> {
  const ids = allRequests().flatMap(({ id, settledAt = now }) => (now - settledAt > SETTLED_KEPT_MS ? [id] : []));
  if (ids.length === 0) return;
  await database.approvals.bulkDelete(ids);
  await ofPrivateWindows.deleteWhere(({ id }) => ids.includes(id));
  for (const id of ids) requests.delete(id);
}

/** Of a private window, the log learns only that something was decided. */
function entryOf(request: ApprovalRequest, event: keyof typeof AUDITED): AuditDraft {
  const { id, taskId, decision, reason } = request;
  const [kind, happened] = AUDITED[event];
  const subject = request.isPrivate ? 'an action in a private window' : request.summary;
  const details = request.isPrivate ? { event } : { event, rule: decision.rule, tier: decision.tier, reason };
  return { kind, taskId, subjectId: id, summary: `${happened}: ${subject}.`, details };
}
