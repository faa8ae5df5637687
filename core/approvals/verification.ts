import type { VerificationLevel } from '../model/record.ts';
import { VERIFICATION_LEVELS } from '../model/record.ts';
import type { Trace, ValueTrace } from '../model/trace.ts';

/** An action is as well verified as the weakest of the values that aim it. */
export function verificationOf({ destinations }: Trace): VerificationLevel {
  return VERIFICATION_LEVELS.find((level) => destinations.some((value) => levelOf(value) === level)) ?? 'unverified';
}

export function levelOf({ origin, independentSources }: ValueTrace): VerificationLevel {
  if (origin === 'user') return 'operator_confirmed';
  if (origin !== 'visible') return 'unverified';
  return independentSources >= 2 ? 'multi_source' : 'single_source';
}
