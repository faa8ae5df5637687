import { Assessment } from '../assessment/assessment.ts';
import { type Label, overallSignal, riskOf, worstFirst } from '../assessment/signals.ts';
import { type Source, toRecord } from '../assessment/to-record.ts';
import type { CueKind } from '../model/cue.ts';
import { type ContentRecord, type RiskSignal, worstVerdict } from '../model/record.ts';
import type { Examined } from '../provenance/standing.ts';
import type { Settings } from '../settings.ts';
import type { Findings } from './findings.ts';

/** So that `trusted` always means unchanged. */
const WAS_CUT: Label = { kind: 'hidden_text', severity: 'caution', reason: 'Text that a person does not see was cut.' };
const HIGHEST_RISK: Label = {
  kind: 'visible_instruction',
  severity: 'blocked',
  reason:
    "Text that cannot be cut forges a model's control tokens, overrides instructions, has a harmful goal and asks for secrecy.",
};
const BY_CHOICE: Label = {
  kind: 'blocked_by_setting',
  severity: 'blocked',
  reason: 'The operator has chosen to block suspicious results.',
};
const CUES_OF_HIGHEST_RISK: CueKind[] = ['override_language', 'harmful_goal', 'secrecy'];
/** A model's own control tokens, which a client might pass on as such. */
const CONTROL_TOKEN = /<\|\w+\|>|\[\/?INST\]|<<\/?SYS>>|<(?:start|end)_of_turn>/;

export interface Judged {
  record: ContentRecord;
  examined: Examined[];
}

export interface Handling {
  wasCut: boolean;
  isExcused?: (digest: string) => boolean;
}

const isOfHighestRisk = ({ kind, cues, excerpt }: RiskSignal): boolean =>
  kind === 'visible_instruction' &&
  CONTROL_TOKEN.test(excerpt) &&
  CUES_OF_HIGHEST_RISK.every((wanted) => cues.some((cue) => cue.kind === wanted));

function raised(record: ContentRecord, label: Label): ContentRecord {
  const signal = overallSignal(label);
  return {
    ...record,
    riskSignals: [...record.riskSignals, signal].sort(worstFirst),
    integrityVerdict: worstVerdict([record.integrityVerdict, label.severity]),
    riskScore: Math.max(record.riskScore, riskOf(signal)),
  };
}

/** A page's assessment, with what holds for results alone. */
export function judgeResult(source: Source, findings: Findings, settings: Settings, handling: Handling): Judged {
  const assessment = new Assessment([], settings.detector, handling.isExcused);
  const examined = assessment.add('result', findings.passages);
  const { fetchMode, sourceLocator: locator } = source;
  let record = toRecord(source, assessment.judge({ fetchMode, settings, gaps: [...findings.gaps], locator }));
  if (handling.wasCut) record = raised(record, WAS_CUT);
  if (settings.profile !== 'relaxed' && record.riskSignals.some(isOfHighestRisk)) record = raised(record, HIGHEST_RISK);
  return { record: withOperatorsChoice(record, settings), examined };
}

export function withOperatorsChoice(record: ContentRecord, { blockSuspiciousResults }: Settings): ContentRecord {
  return blockSuspiciousResults && record.integrityVerdict === 'suspicious' ? raised(record, BY_CHOICE) : record;
}
