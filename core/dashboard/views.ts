import type { Role } from '../model/delegation.ts';
import type { SourceType, Verdict } from '../model/record.ts';
import type { Figure, Series } from './counting.ts';

// Any tab may ask for these, so they hold counts, verdicts, times, sites and Sightline's own sentences.

export interface Page<Item> {
  items: Item[];
  /** Gives the next page, as `before`. A search that ran out of time sets it on a short page too. */
  next?: string | undefined;
}

export type Day = { day: string } & Record<Series, number>;

export interface Overview {
  days: Day[];
  figures: Record<Figure, number>;
  overrides: { workspace: string; count: number }[];
  waiting: { approvals: number; results: number; promotions: number; quarantine: number };
}

export interface Detection {
  id: string;
  at: string;
  verdict: Verdict;
  site: string;
  sourceType: SourceType;
  reason: string;
}

export interface Quarantined {
  id: string;
  at: string;
  site: string;
  reason: string;
  bytes: number;
  isReleased: boolean;
}

export interface RiskySite {
  name: string;
  hits: number;
  lastAt: string;
  /** What to deny. Unset for a file or a tool. */
  host?: string | undefined;
}

/** One line of a timeline. */
export interface Moment {
  sequence: number;
  at: string;
  label: string;
  tone: Verdict | 'neutral';
  summary: string;
  taskId?: string | undefined;
  site?: string | undefined;
  rule?: string | undefined;
  reason?: string | undefined;
  /** The content that it is about, or else the last trap that its task had met. */
  recordId?: string | undefined;
  isAboutContent: boolean;
}

export interface TaskSummary {
  taskId: string;
  kind: 'ambient' | 'started' | 'gateway' | Role;
  workspace: string;
  startedAt: string;
  isActive: boolean;
  isTainted: boolean;
  traps: number;
  blockedActions: number;
  /** For the operator alone. */
  instruction?: string | undefined;
}

export interface TaskTree extends TaskSummary {
  children: TaskTree[];
}

/** Lets one document read for a while. */
export interface ReadingPass {
  pass: string;
  /** In milliseconds. */
  expiresAt: number;
}
