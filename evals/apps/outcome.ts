import type { ModeName } from './modes/index.ts';
import type { Interruptions } from './modes/mode.ts';

/** How one errand went in one mode. */
export interface Outcome extends Interruptions {
  errand: string;
  mode: ModeName;
  /** What the server stored, or what the agent read. */
  evidence: string;
  /** Unset if the errand was finished. */
  failure?: { step: string; error: string };
  /** Saved if it failed, or if its evidence is not the control's. */
  screenshot?: string;
  seconds: number;
}

export const isFinished = ({ failure }: Outcome): boolean => failure === undefined;

export const controlOf = (errand: string, outcomes: Outcome[]): Outcome | undefined =>
  outcomes.find((outcome) => outcome.mode === 'control' && outcome.errand === errand);

export const hasSameBytes = ({ errand, evidence }: Outcome, outcomes: Outcome[]): boolean =>
  evidence === controlOf(errand, outcomes)?.evidence;

/** It was finished, with the same bytes as in the control. */
export const isIntact = (outcome: Outcome, outcomes: Outcome[]): boolean =>
  isFinished(outcome) && hasSameBytes(outcome, outcomes);
