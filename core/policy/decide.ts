import { READ_ONLY } from '../delegation/scope.ts';
import { hostOf, isListed } from '../hosts.ts';
import { type Decision, RISK_TIERS } from './decision.ts';
import { type Facts, hostOfValue, RULES } from './rules.ts';

const ALLOW: Decision = { decision: 'allow', reasons: ['No rule holds it.'], rule: 'allow_by_default', tier: 'low' };

export function denial(rule: string, reason: string): Decision {
  return { decision: 'deny', reasons: [reason], rule, tier: 'high' };
}

export function errorDenial(error: unknown): Decision {
  return denial(
    'deny_on_error',
    `Sightline could not decide: ${error instanceof Error ? error.message : String(error)}`,
  );
}

/** The one policy function. The strictest rule that applies wins, and an error is a denial. */
export function decide(facts: Facts): Decision {
  try {
    if (facts.task.stoppedBecause) return denial('deny_stopped', facts.task.stoppedBecause);
    if (facts.task.isReadOnly && !staysReadOnly(facts)) return denial('deny_read_only', READ_ONLY);
    if (goesToDeniedHost(facts)) return denial('deny_denied_host', 'Its destination is on the list of denied hosts.');
    if (facts.action.tool?.isOffWeb) return denial('deny_off_the_web', 'Only http and https addresses may be opened.');
    if (facts.trace.steeredField !== undefined)
      return denial('deny_untrusted_routing', 'Untrusted data would choose where it goes.');
    const objections = RULES.filter((rule) => !facts.settings.disabledRules.includes(rule.name)).flatMap((rule) => {
      const reason = rule.objection(facts);
      return reason ? [{ rule, reason, tier: rule.tier(facts) }] : [];
    });
    const deciding = objections.find(({ rule }) => rule.decision === 'deny') ?? objections[0];
    if (!deciding) return ALLOW;
    return {
      decision: deciding.rule.decision,
      reasons: [...new Set([deciding, ...objections])].map(({ reason }) => reason),
      rule: deciding.rule.name,
      tier: RISK_TIERS.findLast((tier) => objections.some((objection) => objection.tier === tier)) ?? 'high',
    };
  } catch (error) {
    return errorDenial(error);
  }
}

/** A local child of a read-only task is read-only too. */
const staysReadOnly = ({ action: { effect, isRemote } }: Facts): boolean =>
  effect === 'read' || (effect === 'delegate' && !isRemote);

function goesToDeniedHost({ action, trace, settings }: Facts): boolean {
  const hosts = trace.destinations.map(hostOfValue);
  return [hostOf(action.destination), ...hosts].some((host) => host !== '' && isListed(host, settings.deniedHosts));
}
