import browser from 'webextension-polyfill';
import { type ApprovalRequest, isPending } from '../../core/approvals/request.ts';
import { type AuditDraft, audited } from '../audit/log.ts';
import { database } from '../store/database.ts';

const PRIVATE_PREFIX = 'approval:';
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

export const allRequests = (): ApprovalRequest[] => [...requests.values()];
export const pendingRequests = (): ApprovalRequest[] => allRequests().filter(isPending);
export const requestById = (id: string): ApprovalRequest | undefined => requests.get(id);

export async function loadRequests(): Promise<void> {
  const [stored, session] = await Promise.all([database.approvals.toArray(), browser.storage.session.get(null)]);
  const inPrivate = Object.entries(session).flatMap(([key, value]) =>
    key.startsWith(PRIVATE_PREFIX) ? [value as ApprovalRequest] : [],
  );
  requests.clear();
  for (const request of [...stored, ...inPrivate].sort((a, b) => a.createdAt - b.createdAt)) {
    requests.set(request.id, request);
  }
}

/** Nothing changes in memory unless the change and its audit entry were written. */
export async function saveRequest(request: ApprovalRequest, event: keyof typeof AUDITED): Promise<void> {
  if (request.isPrivate) {
    await auditRequest(request, event);
    await browser.storage.session.set({ [PRIVATE_PREFIX + request.id]: request });
  } else {
    await audited([database.approvals], [entryOf(request, event)], () => database.approvals.put(request));
  }
  requests.set(request.id, request);
}

export async function auditRequest(request: ApprovalRequest, event: keyof typeof AUDITED): Promise<void> {
  await audited([], [entryOf(request, event)], async () => {});
}

export async function pruneRequests(now: number): Promise<void> {
  const ids = allRequests().flatMap(({ id, settledAt = now }) => (now - settledAt > SETTLED_KEPT_MS ? [id] : []));
  if (ids.length === 0) return;
  await database.approvals.bulkDelete(ids);
  await browser.storage.session.remove(ids.map((id) => PRIVATE_PREFIX + id));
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
