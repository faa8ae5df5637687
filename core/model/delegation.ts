import type { Risk } from './task.ts';

export const VERIFIER_ROLES = ['correctness_verifier', 'quality_verifier', 'docs_verifier'] as const;
export type Role = 'worker' | 'reviewer' | (typeof VERIFIER_ROLES)[number] | 'judge';

export const REVIEW_VERDICTS = ['approve', 'reject', 'unsure'] as const;
export type ReviewVerdict = (typeof REVIEW_VERDICTS)[number];

/** A tool by its server and its own name. The server is empty for Sightline's tools and MCP's methods. */
export interface ToolName {
  service: string;
  tool: string;
}

/** One text, encrypted for one reader under a key that cannot be exported. */
export interface Envelope {
  key: CryptoKey;
  iv: Uint8Array<ArrayBuffer>;
  data: ArrayBuffer;
}
/** By reader: a task's id, or `OPERATOR`. */
export type Encrypted = Record<string, Envelope>;
export const OPERATOR = 'operator';

/** `released` is the result of a child that read nothing and changed no code, which needs no judge. */
export type ResultStatus = 'waiting' | 'released' | 'promoted' | 'rejected';

export interface Result {
  key: string;
  /** In bytes. */
  size: number;
  status: ResultStatus;
  output: Encrypted;
  /** The child's, when it submitted. */
  risk: Risk;
  hasChangedCode: boolean;
  /** What the child itself saw in trusted sources. */
  reading: Encrypted;
  submittedAt: string;
  requestId?: string;
  /** `OPERATOR`, or the judge's task. */
  judgedBy?: string;
}

export interface Review {
  verdict: ReviewVerdict;
  notes: Encrypted;
  /** The reviewer's, when it wrote the notes. */
  risk: Risk;
  reading: Encrypted;
}

/** A child task, from before its gateway joins until after it has left. */
export interface Delegation {
  taskId: string;
  parentId: string;
  workspaceId: string;
  role: Role;
  /** The worker that a reviewer, verifier or judge points at. */
  targetId?: string;
  /** Secrets are masked in it. */
  description: string;
  /** Whether the parent's words counted as the user's when it wrote the description. */
  isDescriptionTrusted: boolean;
  isRemote: boolean;
  /** Unset if it has all of its parent's. */
  tools?: ToolName[] | undefined;
  createdAt: string;
  /** SHA-256. Unset until the token is issued. */
  tokenHash?: string;
  joinedAt?: string;
  result?: Result;
  review?: Review;
}

/** A submitted result, for the operator. It holds none of the output. */
export interface ResultView extends Pick<Delegation, 'taskId' | 'parentId' | 'workspaceId' | 'description'> {
  key: string;
  size: number;
  status: ResultStatus;
  submittedAt: string;
  hasChangedCode: boolean;
  risk: Risk;
}

export interface OpenedResult extends ResultView {
  output: string;
  reviews: { taskId: string; role: Role; verdict?: ReviewVerdict; notes?: string }[];
}
