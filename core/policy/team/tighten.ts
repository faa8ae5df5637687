import { type Decision, RISK_TIERS } from '../../model/decision.ts';
import { maskSecrets } from '../../secrets.ts';

const STRICTNESS = { allow: 0, ask: 1, deny: 2 };
const MAX_REASON_LENGTH = 300;

/** The strictest decision wins, and the earliest among equals. What allows changes nothing. */
export function tighten(decision: Decision, others: readonly Decision[]): Decision {
  return others.reduce((kept, other) => {
    if (other.decision === 'allow') return kept;
    if (kept.decision === 'allow') return other;
    const [first, second] = STRICTNESS[other.decision] > STRICTNESS[kept.decision] ? [other, kept] : [kept, other];
    return {
      ...first,
      reasons: [...new Set([...first.reasons, ...second.reasons])],
      ...(second.quoting && { quoting: [...(first.quoting ?? []), ...second.quoting] }),
      tier: RISK_TIERS.findLast((tier) => tier === first.tier || tier === second.tier) ?? 'high',
    };
  }, decision);
}

export function objection(decision: 'ask' | 'deny', rule: string, reasons: string[]): Decision {
  return { decision, rule, reasons, tier: decision === 'deny' ? 'high' : 'medium' };
}

/** A team's own words, as one short line. */
export const asReason = (text: string): string =>
  maskSecrets(text)
    .replace(/[\s\p{C}]+/gu, ' ')
    .trim()
    .slice(0, MAX_REASON_LENGTH);
