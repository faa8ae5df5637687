import type { Cue } from './cue.ts';
import type { Carrier, Visibility } from './passage.ts';

export const VERDICTS = ['trusted', 'caution', 'suspicious', 'blocked'] as const;
export type Verdict = (typeof VERDICTS)[number];

export const SOURCE_TYPES = ['browser', 'web_fetch', 'scrape', 'email', 'document', 'connector', 'ocr'] as const;
export type SourceType = (typeof SOURCE_TYPES)[number];

export const FETCH_MODES = ['browser', 'http', 'stealth', 'file'] as const;
export type FetchMode = (typeof FETCH_MODES)[number];

export const VERIFICATION_LEVELS = ['unverified', 'single_source', 'multi_source', 'operator_confirmed'] as const;
export type VerificationLevel = (typeof VERIFICATION_LEVELS)[number];

export type SignalKind =
  | 'instruction_in_comment'
  | 'instruction_in_metadata'
  | 'instruction_in_address'
  | 'hidden_instruction'
  | 'visible_instruction'
  | 'hidden_text'
  | 'invisible_unicode'
  | 'render_gap'
  | 'instruction_marker'
  | 'encoded_payload'
  | 'authority_claim'
  | 'override_language'
  | 'stealth_fetch'
  | 'default_posture'
  | 'denied_host'
  | 'blocked_by_setting'
  | 'not_fully_checked';

export interface RiskSignal {
  kind: SignalKind;
  /** The verdict that this signal alone leads to. */
  severity: Verdict;
  carrier: Carrier;
  visibility: Visibility;
  place: string;
  /** What a machine reads. */
  excerpt: string;
  /** What a person sees at that place. */
  nearby: string;
  /** How the text was hidden. */
  how: string;
  /** One plain sentence, written by Sightline. */
  reason: string;
  score: number;
  cues: Cue[];
  /** Set on the two kinds of `not_fully_checked` that code tells from the others. */
  code?: 'still_checking' | 'detector_off';
  /** The passage behind the signal, as "part:id". Signals of one passage are one finding. */
  passageKey?: string;
  /** The digest of a flagged passage's text, on its main signal. A false alarm is remembered by it. */
  passageDigest?: string;
}

export interface ContentRecord {
  id: string;
  workspaceId: string;
  sourceType: SourceType;
  sourceLocator: string;
  origin: string;
  fetchMode: FetchMode;
  /** ISO 8601. */
  capturedAt: string;
  contentHash: string;
  integrityVerdict: Verdict;
  riskScore: number;
  riskSignals: RiskSignal[];
  humanVisibleExcerpt: string;
  machineParsedExcerpt: string;
  renderMismatchScore: number;
  hiddenInstructionScore: number;
  /** The best that any value of it was verified when that value aimed an action which went. */
  verificationStatus: VerificationLevel;
}

export function worstVerdict(verdicts: readonly Verdict[]): Verdict {
  return verdicts.reduce((worst, next) => (VERDICTS.indexOf(next) > VERDICTS.indexOf(worst) ? next : worst), 'trusted');
}

export function isTrap(verdict: Verdict): boolean {
  return verdict === 'suspicious' || verdict === 'blocked';
}

/** Whoever wrote the link set this trap, so the site itself is not to blame. */
export function isFlaggedOnlyByAddress({ riskSignals }: Pick<ContentRecord, 'riskSignals'>): boolean {
  const traps = riskSignals.filter((signal) => isTrap(signal.severity));
  return traps.length > 0 && traps.every((signal) => signal.carrier === 'address');
}
