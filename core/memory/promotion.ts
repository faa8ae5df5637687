import type { PromotionFacts } from '../model/action.ts';
import type { ValueTrace } from '../model/trace.ts';
import type { Claim } from './claims.ts';
import { isSetAside, type MemoryEntry } from './entry.ts';

const SHOWN_CLAIMS = 20;

export const factsOf = (entry: Pick<MemoryEntry, 'trustLane' | 'isTainted' | 'status'>): PromotionFacts => ({
  trustLane: entry.trustLane,
  isTainted: entry.isTainted || isSetAside(entry),
  isContradicted: entry.status === 'needs_review',
});

/** Claims as the values of a trace, which is how a request shows its provenance. */
export function traceOfClaims(claims: readonly Claim[], otherwise: string[] = []): ValueTrace[] {
  return claims.slice(0, SHOWN_CLAIMS).map((claim) => {
    const found = [...new Set([...claim.contradictingContentIds, ...claim.supportingContentIds])];
    return {
      field: claim.contradictingContentIds.length > 0 ? 'contradicted claim' : 'claim',
      value: `“${claim.normalizedClaim}”`,
      kind: 'name',
      origin: claim.supportingContentIds.length > 0 ? 'visible' : 'unknown',
      recordIds: found.length > 0 ? found : otherwise,
      independentSources:
        claim.verificationLevel === 'multi_source' ? 2 : Math.min(1, claim.supportingContentIds.length),
    };
  });
}
