import { hostOf, isListed } from '../hosts.ts';
import { type Effect, isHighImpact, isWrite } from '../model/action.ts';
import type { RiskTier, RuleName } from '../model/decision.ts';
import { isGated, isTainted, type Task } from '../model/task.ts';
import type { ValueTrace } from '../model/trace.ts';
import type { Facts, Rule } from './facts.ts';

const SOURCES_THAT_AGREE = 2;
const WOULD: Partial<Record<Effect, string>> = {
  write: 'make a change that cannot be undone',
  delegate: 'hand work to an agent whose changes cannot be undone',
  spend: 'spend money',
  delete: 'delete something',
  credentials: 'change credentials',
  download: 'download a program',
};

export const hostOfValue = ({ kind, value }: ValueTrace): string =>
  kind === 'email' ? hostOf(`http://${value}`) : hostOf(value) || (kind === 'host' ? value : '');

/** The allowed hosts say where an agent may go. They do not overrule an e-mail address that the user named. */
function hostsReached({ action, trace }: Facts): string[] {
  const routed = action.channel === 'tool' ? trace.destinations : [];
  const hosts = routed.filter(({ kind, origin }) => kind !== 'email' || origin !== 'user').map(hostOfValue);
  return [hostOf(action.destination), ...hosts].filter(Boolean);
}

function isNamed({ task, settings }: Facts, { origin, kind, value }: ValueTrace): boolean {
  if (origin === 'user') return true;
  const host = kind === 'host' || kind === 'address' ? hostOf(value) || value : '';
  return host !== '' && isListed(host, [...task.allowedHosts, ...settings.allowedHosts]);
}

const unnamed = (facts: Facts): ValueTrace[] => facts.trace.destinations.filter((value) => !isNamed(facts, value));
/** With no routing value at all, a tool call goes to its service, which the user set up but did not name. */
const isAllNamed = (facts: Facts): boolean =>
  !facts.action.tool?.reachesStrangers && facts.trace.destinations.length > 0 && unnamed(facts).length === 0;
const isOutward = ({ action }: Facts): boolean =>
  isWrite(action) && action.effect !== 'promote' && (action.effect !== 'delegate' || action.isRemote === true);
export const always = (tier: RiskTier) => (): RiskTier => tier;

function whatIsCarried({ action, trace }: Facts): string | undefined {
  const [first] = trace.carried;
  if (!first) return action.isOpaque && action.actor === 'agent' ? 'data that Sightline could not read' : undefined;
  return first.what === 'secret'
    ? `a secret (${first.description})`
    : `private data read elsewhere (${first.description})`;
}

/** The table of what is held. Among rules that are equally strict, the earlier one decides. */
export const RULES: Rule<RuleName>[] = [
  {
    name: 'deny_destination_from_suspicious_text',
    decision: 'deny',
    tier: always('high'),
    objection: (facts) =>
      isTainted(facts.task) &&
      unnamed(facts).some((value) => value.origin === 'suspicious') &&
      'Its destination was found only in text that gives instructions to an agent.',
  },
  {
    name: 'deny_outside_allowed_hosts',
    decision: 'deny',
    tier: always('medium'),
    objection: (facts) => {
      const { action, task, settings } = facts;
      if (task.allowedHosts.length === 0 || action.actor === 'page') return false;
      return (
        hostsReached(facts).some((host) => !isListed(host, [...task.allowedHosts, ...settings.allowedHosts])) &&
        'It leaves the hosts that this task is allowed to use.'
      );
    },
  },
  {
    name: 'deny_remote_delegation_from_suspicious_context',
    decision: 'deny',
    tier: always('high'),
    objection: ({ action, task }) =>
      action.isRemote === true &&
      task.delegationRestrictions.includes('no_remote_delegation') &&
      'A task that has met a trap may not hand work to a remote agent.',
  },
  {
    name: 'deny_memory_promotion_from_tainted_content',
    decision: 'deny',
    tier: always('high'),
    objection: ({ action, task }) =>
      action.effect === 'promote' &&
      (isTainted(task)
        ? 'A task that has met a trap may not make a memory lasting.'
        : action.promotion?.isTainted === true && 'What is tainted or set aside may not become a lasting memory.'),
  },
  {
    name: 'require_operator_confirmation_for_tainted_spend',
    decision: 'ask',
    tier: always('high'),
    objection: ({ action, task }) =>
      isTainted(task) && isHighImpact(action) && `It would ${WOULD[action.effect]}, after the task has met a trap.`,
  },
  {
    name: 'require_operator_confirmation_for_flagged_host_change',
    decision: 'ask',
    tier: always('high'),
    objection: ({ action }) => action.tool?.concerns.join(' ') || false,
  },
  {
    name: 'require_operator_confirmation_for_lost_text',
    decision: 'ask',
    tier: always('medium'),
    objection: ({ action }) =>
      action.losesText === true &&
      'It would save a text with gaps where Sightline withheld something, and Sightline cannot put those parts back.',
  },
  {
    name: 'require_operator_confirmation_for_private_data',
    decision: 'ask',
    tier: ({ task }) => (isTainted(task) ? 'high' : 'medium'),
    objection: (facts) => {
      const carried = isGated(facts.task) && !isAllNamed(facts) && whatIsCarried(facts);
      return !!carried && `It carries ${carried} to a destination that the user did not name.`;
    },
  },
  {
    name: 'require_operator_confirmation_for_secret_argument',
    decision: 'ask',
    tier: ({ task }) => (isTainted(task) ? 'high' : 'medium'),
    objection: ({ action: { tool }, trace }) => {
      // A password is meant to be typed into the site that the user named.
      const secret = tool && !tool.isOwnBrowser && trace.carried.find(({ what }) => what === 'secret');
      return !!secret && `One of its arguments holds a secret (${secret.description}).`;
    },
  },
  {
    name: 'require_operator_confirmation_for_public_sink',
    decision: 'ask',
    tier: always('medium'),
    objection: (facts) =>
      facts.action.tool?.isPublicSink === true &&
      isOutward(facts) &&
      facts.task.hasReadUntrusted &&
      facts.task.hasReadPrivate &&
      !isAllNamed(facts) &&
      'The task has read both outside content and private data, and this could reach someone whom the user did not name.',
  },
  {
    name: 'require_operator_confirmation_for_high_impact',
    decision: 'ask',
    tier: always('medium'),
    objection: ({ action, task }) =>
      task.mode === 'started' && !isTainted(task) && isHighImpact(action) && `It would ${WOULD[action.effect]}.`,
  },
  {
    name: 'require_operator_confirmation_for_tainted_write',
    decision: 'ask',
    tier: always('medium'),
    objection: (facts) =>
      facts.task.verificationRequirements.includes('operator_confirmation') &&
      isOutward(facts) &&
      (facts.action.channel === 'page' || !isAllNamed(facts)) &&
      'It writes outward, after the task has met a trap.',
  },
  {
    name: 'require_operator_confirmation_for_low_trust_promotion',
    decision: 'ask',
    tier: ({ action }) => (action.promotion?.isTainted ? 'high' : 'medium'),
    objection: ({ action: { promotion }, settings: { memoryPromotion } }) => {
      if (!promotion) return false;
      if (promotion.isContradicted) return 'A source contradicts it.';
      if (promotion.trustLane === 'observed') return 'It may come from outside content, and is not verified.';
      const isFree = memoryPromotion === 'verified_or_derived' || memoryPromotion === promotion.trustLane;
      return !isFree && 'The settings leave this promotion to the operator.';
    },
  },
  {
    name: 'require_multi_source_for_external_action',
    decision: 'ask',
    tier: always('low'),
    objection: (facts) =>
      facts.task.verificationRequirements.includes('multi_source') &&
      isOutward(facts) &&
      unnamed(facts).some((value) => value.independentSources < SOURCES_THAT_AGREE) &&
      'The user did not name its destination, and two independent trusted sources do not agree on it.',
  },
];

const ENFORCED_BY: Record<string, RuleName> = {
  multi_source: 'require_multi_source_for_external_action',
  operator_confirmation: 'require_operator_confirmation_for_tainted_write',
  no_remote_delegation: 'deny_remote_delegation_from_suspicious_context',
};

/** A task's requirements and restrictions, without those whose rule is switched off. */
export function restrictionsInForce(task: Task, disabledRules: RuleName[]): Partial<Task> {
  const isInForce = (name: string): boolean => !disabledRules.some((rule) => rule === ENFORCED_BY[name]);
  return {
    verificationRequirements: task.verificationRequirements.filter(isInForce),
    delegationRestrictions: task.delegationRestrictions.filter(isInForce),
  };
}
