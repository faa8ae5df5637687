import type { Action } from './action.ts';
import type { Decision } from './decision.ts';
import type { Taint } from './task.ts';
import type { Trace } from './trace.ts';

/** `lifted` means that a false alarm changed the facts, so the asker should ask again. */
export type RequestState = 'pending' | 'approved' | 'denied' | 'timed_out' | 'withdrawn' | 'lifted';

/** What the operator reviews. Secrets are masked in it. */
export interface RequestDetails {
  action: Action;
  trace: Trace;
  /** What tainted the task when the request was made. */
  taints: Taint[];
}

/** An action that waits, or waited, for the operator. Times are in milliseconds. */
export interface ApprovalRequest {
  id: string;
  taskId: string;
  state: RequestState;
  /** A keyed hash of the task and the whole action. */
  fingerprint: string;
  /** Written by Sightline. It quotes nothing but a host name. */
  summary: string;
  decision: Decision;
  isTainted: boolean;
  isPrivate: boolean;
  tabId?: number;
  frameId?: number;
  createdAt: number;
  remindAt?: number;
  expiresAt?: number;
  evidenceOpenedAt?: number;
  settledAt?: number;
  /** When its approval let the action through. */
  usedAt?: number;
  /** A request is also denied when its task ends. */
  isDeniedByOperator?: boolean;
  /** Why it was not approved, in words for the agent. */
  reason?: string;
  /** Erased once it is settled. */
  particulars?: RequestDetails;
}

/** How long the evidence of a low-trust request must have been open before it can be approved. */
export const LOW_TRUST_DELAY_MS = 2000;

export const isPending = ({ state }: ApprovalRequest): boolean => state === 'pending';
export const isRefused = ({ state }: ApprovalRequest): boolean => state === 'denied' || state === 'timed_out';
export const isLowTrust = ({ isTainted, decision }: ApprovalRequest): boolean => isTainted || decision.tier === 'high';

export function obstacleToApproval(request: ApprovalRequest, now: number): string | undefined {
  if (!isLowTrust(request)) return undefined;
  if (request.evidenceOpenedAt === undefined) return 'Open the evidence before approving a low-trust request.';
  return now < request.evidenceOpenedAt + LOW_TRUST_DELAY_MS ? 'Take a moment to read the evidence.' : undefined;
}
