import type { Role, ToolName } from './delegation.ts';
import type { Verdict } from './record.ts';

/** One record that taints a task. */
export interface Taint {
  recordId: string;
  /** Masked. Empty for a page in a private window. */
  locator: string;
  verdict: Verdict;
  /** The tool that brought it in, if one did. */
  tool?: string;
  /** When its page was closed, in milliseconds. Unset while it is open. */
  closedAt?: number;
}

export interface Task {
  taskId: string;
  workspaceId: string;
  mode: 'ambient' | 'started';
  /** The only trusted text. Empty in an ambient task. */
  instruction: string;
  /** Empty means that no host is ruled out. */
  allowedHosts: string[];
  /** ISO 8601. */
  startedAt: string;
  endedAt?: string;
  highestObservedRisk: Verdict;
  suspiciousContentCount: number;
  blockedActionCount: number;
  taintedTools: string[];
  /** What the task's outward actions need now. */
  verificationRequirements: ('multi_source' | 'operator_confirmation')[];
  delegationRestrictions: ('no_remote_delegation' | 'read_only_children')[];
  hasReadUntrusted: boolean;
  hasReadPrivate: boolean;
  /** Set once it has tried to write outward. */
  isWritingOutward: boolean;
  /** Set once it has read something that needs caution. */
  hasMetCaution: boolean;
  taints: Taint[];
  /** Taints past the length of the list. Only ending the task, or the lapse of an ambient one, lifts them. */
  unlistedTaints: number;
  /** These five are set in a child task. `tools` is unset if it has all of its parent's. */
  parentId?: string;
  role?: Role;
  targetId?: string | undefined;
  depth?: number;
  tools?: ToolName[] | undefined;
  /** Refused every tool that reads untrusted content. */
  isClean?: boolean;
  isReadOnly?: boolean;
  hasChangedCode?: boolean;
  /** Set once the run has reached a cap. */
  stoppedBecause?: string;
}

/** What one task passes on to another that takes its words. */
export type Risk = Pick<Task, 'taints' | 'unlistedTaints' | 'hasReadUntrusted' | 'hasReadPrivate' | 'hasMetCaution'>;

export function riskOf({ taints, unlistedTaints, hasReadUntrusted, hasReadPrivate, hasMetCaution }: Risk): Risk {
  return { taints, unlistedTaints, hasReadUntrusted, hasReadPrivate, hasMetCaution };
}

export const isTainted = (task: Risk): boolean => task.taints.length > 0 || task.unlistedTaints > 0;
/** A person browsing clean pages is never asked anything. */
export const isGated = (task: Task): boolean => task.mode === 'started' || isTainted(task);
