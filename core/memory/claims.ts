import type { VerificationLevel } from '../model/record.ts';
import { digest } from '../text/digest.ts';
import { bearingOf } from './compare.ts';
import { independentWitnesses, type Witness } from './independence.ts';
import { type SeenSentences, sightingsIn } from './seen.ts';
import { sentencesOf, statementOf } from './statement.ts';

const MAX_CLAIMS = 200;

export interface Claim {
  claimId: string;
  normalizedClaim: string;
  originContentIds: string[];
  supportingContentIds: string[];
  contradictingContentIds: string[];
  verificationLevel: VerificationLevel;
  promotionStatus: 'ephemeral' | 'candidate' | 'durable';
}

export const isContradicted = (claim: Claim): boolean => claim.contradictingContentIds.length > 0;
export const isCorroborated = (claim: Claim): boolean =>
  claim.verificationLevel === 'multi_source' && !isContradicted(claim);

/** One claim for each sentence. With `cited`, only those records can support, but any can contradict. */
export function claimsIn(text: string, seen: SeenSentences, cited?: readonly string[]): Claim[] {
  const sentences = [...new Set(sentencesOf(text))];
  if (sentences.length > MAX_CLAIMS) throw new Error(`A memory can have at most ${MAX_CLAIMS} sentences.`);
  const read = seen.sources().map((source) => ({ source, sightings: sightingsIn(source) }));
  return sentences.map((sentence) => {
    const claim = statementOf(sentence);
    const witnesses: Witness[] = [];
    const contradicting = new Set<string>();
    for (const { source, sightings } of read) {
      const bearings = sightings.map(({ statement }) => bearingOf(claim, statement));
      const support = sightings[bearings.indexOf('supports')];
      // A source that says the same of two things, as a list does, does not dispute either.
      if (bearings.includes('contradicts') || (!support && bearings.includes('names_another'))) {
        contradicting.add(source.recordId);
      }
      if (!support || (cited && !cited.includes(source.recordId)) || seen.isEcho(claim, source, support)) continue;
      witnesses.push({ source, statement: support.statement });
    }
    const supporting = [...new Set(witnesses.map(({ source }) => source.recordId))];
    const trusted = witnesses.filter(({ source }) => source.verdict === 'trusted');
    const isAgreed = !claim.isDirective && contradicting.size === 0 && independentWitnesses(trusted) >= 2;
    const normalizedClaim = claim.words.join(' ');
    return {
      claimId: digest(normalizedClaim).slice(0, 16),
      normalizedClaim,
      originContentIds: cited
        ? read.flatMap(({ source }) => cited.find((id) => id === source.recordId) ?? [])
        : supporting,
      supportingContentIds: supporting,
      contradictingContentIds: [...contradicting],
      verificationLevel: isAgreed ? 'multi_source' : supporting.length > 0 ? 'single_source' : 'unverified',
      promotionStatus: isAgreed ? 'candidate' : 'ephemeral',
    };
  });
}
