import type * as Cedar from '@cedar-policy/cedar-wasm/web';
import type { Decision } from '../../model/decision.ts';
import { positionIn } from '../../model/policy-sources.ts';
import type { PolicyInput } from './input.ts';
import { asReason, objection } from './tighten.ts';

export type CedarEngine = Pick<
  typeof Cedar,
  'checkParsePolicySet' | 'policySetTextToParts' | 'policyToJson' | 'preparsePolicySet' | 'statefulIsAuthorized'
>;
/** Throws if the engine errs. */
export type CedarJudge = (input: PolicyInput) => Decision[];

interface Policy {
  text: string;
  name: string;
  permits: boolean;
  asks: boolean;
  reason: string;
}

const PERMIT_ALL: Policy = {
  text: 'permit(principal, action, resource);',
  name: '',
  permits: true,
  asks: false,
  reason: '',
};
/** Cedar's other messages can quote a value of the action. */
const QUOTES_NO_VALUE = /^(?:record does not have the attribute|type error)/;

/** Throws, with the line and column, unless `text` parses. The engine keeps the set under `slot` until that is reused. */
export function compileCedar(engine: CedarEngine, text: string, slot: string): CedarJudge {
  const policies = policiesIn(engine, text);
  const binding = policies.filter(({ asks }) => !asks);
  const asking = policies.filter(({ asks }) => asks);
  // Two sets, since a matching `forbid` hides whether anything permits, and asking must not stand in for a permit.
  const denies = prepare(
    engine,
    `${slot}-deny`,
    binding.some(({ permits }) => permits) ? binding : [...binding, PERMIT_ALL],
  );
  const asks = asking.length > 0 ? prepare(engine, `${slot}-ask`, [...asking, PERMIT_ALL]) : undefined;
  return (input) => {
    const denied = denies(input);
    if (denied) return [objection('deny', 'deny_by_cedar', denied)];
    const asked = asks?.(input);
    return asked ? [objection('ask', 'require_operator_confirmation_by_cedar', asked)] : [];
  };
}

function policiesIn(engine: CedarEngine, text: string): Policy[] {
  const refusal = (offset: number, what: string): Error =>
    new Error(`The Cedar policy is not valid at ${positionIn(text, offset)}: ${what}.`);
  const parts = engine.policySetTextToParts(text);
  if (parts.type === 'failure') {
    const checked = engine.checkParsePolicySet({ staticPolicies: text });
    const [error] = checked.type === 'failure' ? checked.errors : parts.errors;
    // Cedar counts bytes.
    const before = new TextEncoder().encode(text).subarray(0, error?.sourceLocations?.[0]?.start ?? 0);
    const what = error?.message.replace(/^failed to parse policies from string: /, '') ?? 'it does not parse';
    throw refusal(new TextDecoder().decode(before).length, what);
  }
  const offsetOf = (part: string): number => Math.max(0, text.indexOf(part));
  const [template] = parts.policy_templates;
  if (template) throw refusal(offsetOf(template), 'templates are not supported');
  return parts.policies.map((part) => {
    const parsed = engine.policyToJson(part);
    if (parsed.type === 'failure') throw refusal(offsetOf(part), parsed.errors[0]?.message ?? 'it does not parse');
    const { effect, annotations = {} } = parsed.json;
    const [permits, asks] = [effect === 'permit', 'ask' in annotations];
    if (permits && asks) throw refusal(offsetOf(part), '@ask belongs on a forbid');
    const name = annotations.id ? `"${asReason(annotations.id)}"` : `at ${positionIn(text, offsetOf(part))}`;
    const said = asReason(annotations.reason || annotations.ask || '');
    const reason = said ? `A Cedar policy says: ${said}` : `The Cedar policy ${name} ${asks ? 'holds' : 'forbids'} it.`;
    return { text: part, name, permits, asks, reason };
  });
}

/** The function gives the reasons for a refusal, or nothing if the set allows. */
function prepare(engine: CedarEngine, id: string, policies: Policy[]): (input: PolicyInput) => string[] | undefined {
  const staticPolicies = Object.fromEntries(policies.map(({ text }, index) => [index, text]));
  if (engine.preparsePolicySet(id, { staticPolicies }).type !== 'success')
    throw new Error('Cedar refused the policies.');
  return (input) => {
    const answer = engine.statefulIsAuthorized({ ...requestOf(input), preparsedPolicySetId: id, entities: [] });
    if (answer.type !== 'success') throw new Error('it could not read the action.');
    const { decision, diagnostics } = answer.response;
    // Cedar skips a policy that errs, which would let through what that policy forbids.
    const [failed] = diagnostics.errors;
    if (failed) {
      const detail = QUOTES_NO_VALUE.test(failed.error.message) ? ` (${asReason(failed.error.message)})` : '';
      throw new Error(`the policy ${policies[Number(failed.policyId)]?.name} failed${detail}.`);
    }
    if (decision === 'allow') return undefined;
    const reasons = diagnostics.reason.toSorted().flatMap((policyId) => policies[Number(policyId)]?.reason ?? []);
    return reasons.length > 0 ? reasons : ['No Cedar policy permits it.'];
  };
}

function requestOf(input: PolicyInput) {
  const { channel, effect, tool, host } = input.action;
  return {
    principal: { type: 'Workspace', id: input.task.workspace },
    action: { type: 'Action', id: effect },
    resource: channel === 'tool' ? { type: 'Tool', id: tool } : { type: 'Host', id: host },
    context: input,
  };
}
