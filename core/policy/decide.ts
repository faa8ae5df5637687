import type { Decision } from '../model/decision.ts';
import { messageOf } from '../util/errors.ts';
import type { Facts, Rule } from './facts.ts';
import { subjectOf } from './facts.ts';
import { FIXED_RULES } from './fixed-rules.ts';
import { RULES } from './rules.ts';
import { tighten } from './team/tighten.ts';

const ALLOW: Decision = { decision: 'allow', reasons: ['No rule holds it.'], rule: 'allow_by_default', tier: 'low' };

export function errorDenial(error: unknown): Decision {
  return {
    decision: 'deny',
    reasons: [`Sightline could not decide: ${messageOf(error)}`],
    rule: 'deny_on_error',
    tier: 'high',
  };
}

function objectionsOf(rules: Rule[], facts: Facts): Decision[] {
  return rules.flatMap(({ name, decision, tier, objection }) => {
    const reason = objection(facts);
    return reason ? [{ decision, reasons: [reason], rule: name, tier: tier(facts) }] : [];
  });
}

/** The one policy function. The strictest rule that applies wins, and an error is a denial. */
export function decide(facts: Facts): Decision {
  try {
    const subject = subjectOf(facts);
    const [fixed] = objectionsOf(FIXED_RULES[subject], facts);
    if (fixed || subject !== 'action') return fixed ?? ALLOW;
    const inForce = RULES.filter(({ name }) => !facts.settings.disabledRules.includes(name));
    return tighten(ALLOW, objectionsOf(inForce, facts));
  } catch (error) {
    return errorDenial(error);
  }
}
