import type { Trace, ValueTrace } from '../provenance/trace.ts';
import type { VerificationLevel } from '../record.ts';

const LEVELS: VerificationLevel[] = ['unverified', 'single_source', 'multi_source', 'operator_confirmed'];

/** An action is as well verified as the weakest of the values that aim it. */
export function verificationOf({ destinations }: Trace): VerificationLevel {
  return LEVELS.find((level) => destinations.some((value) => levelOf(value) === level)) ?? 'unverified';
}

function levelOf({ origin, independentSources }: ValueTrace): VerificationLevel {
  if (origin === 'user') return 'operator_confirmed';
  if (origin !== 'visible') return 'unverified';
  return independentSources >= 2 ? 'multi_source' : 'single_source';
}
