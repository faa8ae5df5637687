import type { RiskTier } from '../../core/model/decision.ts';
import type { VerificationLevel } from '../../core/model/record.ts';

export const TIER_WORDS: Record<RiskTier, string> = { low: 'Low risk', medium: 'Medium risk', high: 'High risk' };

export const VERIFICATION_WORDS: Record<VerificationLevel, string> = {
  unverified: 'Unverified',
  single_source: 'One source',
  multi_source: 'Two independent sources',
  operator_confirmed: 'Operator confirmed: you named it',
};
