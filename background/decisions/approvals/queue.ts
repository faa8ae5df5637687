import { admit } from '../../../core/approvals/admission.ts';
import { deadlinesOf } from '../../../core/approvals/deadlines.ts';
import { summarise } from '../../../core/approvals/summary.ts';
import type { Action } from '../../../core/model/action.ts';
import type { Decision, Outcome } from '../../../core/model/decision.ts';
import {
  type ApprovalRequest,
  isPending,
  isRefused,
  obstacleToApproval,
  type RequestState,
} from '../../../core/model/request.ts';
import { isTainted, type Task } from '../../../core/model/task.ts';
import type { Trace } from '../../../core/model/trace.ts';
import { MASK, redact } from '../../../core/policy/redact.ts';
import { createMutex } from '../../../core/util/mutex.ts';
import { stateFailure } from '../../platform/state.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { recordEvent, taskById } from '../../tasks/tasks.ts';
import { fingerprintOf } from './fingerprint.ts';
import { allRequests, auditRequest, pendingRequests, pruneRequests, requestById, saveRequest } from './store.ts';

export interface Asking {
  taskId: string;
  action: Action;
  decision: Decision;
  trace: Trace;
  tabId?: number;
  frameId?: number;
  isPrivate?: boolean;
  /** How long the asker will wait at most. */
  timeoutSeconds?: number;
}

export type QueueEvent = Exclude<RequestState, 'pending'> | 'requested' | 'reminded' | 'evidence_opened' | 'used';

const TASK_ENDED = 'Its task has ended.';

const listeners = new Set<(request: ApprovalRequest, event: QueueEvent) => void>();
const mutex = createMutex();

/** Returns the function that stops listening. */
export function onQueueChanged(listener: (request: ApprovalRequest, event: QueueEvent) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** For `authorize` alone. The queue itself counts its refusals in the task. */
export const requestApproval = (asking: Asking): Promise<Outcome> => inTurn(() => enqueue(asking));

export function approve(id: string): Promise<void> {
  return inTurn(async () => {
    const request = pendingById(id);
    const obstacle = obstacleToApproval(request, Date.now());
    if (obstacle) throw new Error(obstacle);
    await settle(request, 'approved');
  });
}

export function refuse(id: string): Promise<void> {
  return inTurn(() => settle({ ...pendingById(id), isDeniedByOperator: true }, 'denied', 'The operator denied it.'));
}

/** The asker has gone. Does nothing unless the request is pending. */
export function withdraw(id: string): Promise<void> {
  return inTurn(async () => {
    const request = requestById(id);
    if (request && isPending(request)) await settle(request, 'withdrawn', 'Whoever asked no longer waits.');
  });
}

export function noteEvidenceOpened(id: string): Promise<void> {
  return inTurn(async () => {
    const request = pendingById(id);
    if (request.evidenceOpenedAt === undefined) {
      await change({ ...request, evidenceOpenedAt: Date.now() }, 'evidence_opened');
    }
  });
}

/** Settles whatever the clock or a change of task has settled. Every other turn begins with the same. */
export const review = (): Promise<void> => inTurn(async () => {});

/** One change at a time, so that a request settles once and an approval is used once. */
const inTurn = <Result>(work: () => Promise<Result>): Promise<Result> => mutex(() => catchUp().then(work));

async function catchUp(): Promise<void> {
  // A task that could not be loaded has not ended.
  if (stateFailure()) return;
  const now = Date.now();
  for (const request of pendingRequests()) {
    const { remindAt = Infinity, expiresAt = Infinity } = request;
    const task = taskById(request.taskId);
    if (!task) await settle(request, 'denied', TASK_ENDED);
    else if (now >= expiresAt) await settle(request, 'timed_out', 'The operator did not answer in time.');
    else if (hasLostTaint(request, task)) await settle(request, 'lifted', 'An alarm was lifted. Try again.');
    else if (now >= remindAt) await change({ ...request, remindAt: undefined }, 'reminded');
  }
  await pruneRequests(now);
}

function hasLostTaint({ particulars }: ApprovalRequest, task: Task): boolean {
  const remaining = new Set(task.taints.map((taint) => taint.recordId));
  return particulars?.taints.some((taint) => !remaining.has(taint.recordId)) ?? false;
}

async function enqueue(asking: Asking): Promise<Outcome> {
  const task = taskById(asking.taskId);
  if (!task) return deny(TASK_ENDED);
  const candidate = await draft(asking, task);
  const { reasons } = asking.decision;
  const admission = admit(candidate, allRequests());
  switch (admission.kind) {
    case 'approved':
      await change({ ...admission.request, usedAt: Date.now() }, 'used');
      return { decision: 'allow' };
    case 'pending':
      return { decision: 'wait', requestId: admission.request.id, reasons };
    case 'refused':
      return deny(admission.request.reason ?? 'It was denied a moment ago.', ...reasons);
    case 'limited':
      await auditRequest({ ...candidate, reason: admission.reason }, 'limited');
      await recordEvent(task.taskId, { kind: 'refused' });
      return deny(admission.reason, ...reasons);
    case 'new':
      await change(candidate, 'requested');
      return { decision: 'wait', requestId: candidate.id, reasons };
  }
}

async function draft(asking: Asking, task: Task): Promise<ApprovalRequest> {
  const { taskId, action, decision, tabId, frameId, isPrivate = false } = asking;
  const shown = redact(action, asking.trace);
  const createdAt = Date.now();
  return {
    id: crypto.randomUUID(),
    taskId,
    state: 'pending',
    fingerprint: await fingerprintOf(taskId, action, isPrivate || JSON.stringify(shown.action).includes(MASK)),
    summary: summarise(action),
    decision,
    isTainted: isTainted(task),
    isPrivate,
    tabId,
    frameId,
    createdAt,
    ...deadlinesOf(settingsOf(task), decision.tier, createdAt, asking.timeoutSeconds),
    particulars: { ...shown, taints: task.taints },
  };
}

function pendingById(id: string): ApprovalRequest {
  const request = requestById(id);
  if (!request) throw new Error('There is no such request.');
  if (!isPending(request)) throw new Error(`That request is already settled. ${request.reason ?? ''}`.trim());
  return request;
}

async function settle(
  { particulars: _erased, ...request }: ApprovalRequest,
  state: Exclude<RequestState, 'pending'>,
  reason?: string,
): Promise<void> {
  const settled = { ...request, state, reason, settledAt: Date.now() };
  await change(settled, state);
  if (isRefused(settled)) await recordEvent(request.taskId, { kind: 'refused' });
}

async function change(request: ApprovalRequest, event: QueueEvent): Promise<void> {
  await saveRequest(request, event);
  for (const listener of listeners) {
    try {
      listener(request, event);
    } catch (error) {
      console.error(error);
    }
  }
}

const deny = (...reasons: string[]): Outcome => ({ decision: 'deny', reasons });
