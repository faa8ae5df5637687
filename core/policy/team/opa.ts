import * as v from 'valibot';
import type { Decision } from '../../model/decision.ts';
import { asReason, objection } from './tighten.ts';

const MAX_REASONS = 5;

const AnswerSchema = v.object({
  result: v.optional(
    v.union([
      v.boolean(),
      v.object({
        decision: v.picklist(['allow', 'ask', 'deny']),
        reason: v.optional(v.string()),
        reasons: v.optional(v.array(v.string()), []),
      }),
    ]),
  ),
});

/** The address to post to. Throws unless `text` names a rule of OPA's data API. */
export function opaAddress(text: string): URL {
  const url = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || !/\/v1\/data\/[^/]/.test(url.pathname)) {
    throw new Error('The OPA address must name a rule, as in http://127.0.0.1:8181/v1/data/sightline/verdict.');
  }
  if (url.username || url.password) throw new Error('The OPA address cannot hold a user name or a password.');
  // Otherwise a failing built-in only leaves its rule undefined, and a default of "allow" would win.
  url.searchParams.set('strict-builtin-errors', 'true');
  return url;
}

/** Throws if the answer holds no decision. */
export function readOpaAnswer(json: unknown): Decision[] {
  const answer = v.safeParse(AnswerSchema, json);
  if (!answer.success) throw new Error('its answer is neither true, false nor an object with a "decision".');
  const { result } = answer.output;
  if (result === undefined) throw new Error('it answered with nothing, so the rule is missing or undefined.');
  const {
    decision,
    reason = '',
    reasons = [],
  } = typeof result === 'boolean' ? { decision: result ? ('allow' as const) : ('deny' as const) } : result;
  if (decision === 'allow') return [];
  const said = [reason, ...reasons].map(asReason).filter(Boolean).slice(0, MAX_REASONS);
  const sentences = said.map((text) => `The OPA policy says: ${text}`);
  const rule = decision === 'ask' ? 'require_operator_confirmation_by_opa' : 'deny_by_opa';
  const plain = `The OPA policy ${decision === 'ask' ? 'holds' : 'forbids'} it.`;
  return [
    said.length > 0
      ? { ...objection(decision, rule, sentences), quoting: sentences }
      : objection(decision, rule, [plain]),
  ];
}
