import { type ContentRecord, type RiskSignal, type Verdict, worstVerdict } from '../model/record.ts';
import { riskOf } from './signals.ts';

export const isLasting = ({ code }: RiskSignal): boolean => code !== 'still_checking';

/** The verdict without the caution that every page needs while it loads. */
export function lastingVerdict({ riskSignals }: Pick<ContentRecord, 'riskSignals'>): Verdict {
  return worstVerdict(riskSignals.filter(isLasting).map(({ severity }) => severity));
}

/** A stored record, without the findings that were marked as false alarms. */
export function withoutExcused(record: ContentRecord, isExcused: (digest: string) => boolean): ContentRecord {
  const excused = record.riskSignals.filter(({ passageDigest }) => passageDigest && isExcused(passageDigest));
  const keys = new Set(excused.map(({ passageKey }) => passageKey));
  const riskSignals = record.riskSignals.filter(({ passageKey }) => !keys.has(passageKey));
  return {
    ...record,
    riskSignals,
    integrityVerdict: worstVerdict(riskSignals.map(({ severity }) => severity)),
    riskScore: Math.max(0, ...riskSignals.map(riskOf)),
  };
}
