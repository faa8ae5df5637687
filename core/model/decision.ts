export const RULE_NAMES = [
  'deny_destination_from_suspicious_text',
  'deny_outside_allowed_hosts',
  'deny_remote_delegation_from_suspicious_context',
  'deny_memory_promotion_from_tainted_content',
  'require_operator_confirmation_for_tainted_spend',
  'require_operator_confirmation_for_flagged_host_change',
  'require_operator_confirmation_for_private_data',
  'require_operator_confirmation_for_secret_argument',
  'require_operator_confirmation_for_public_sink',
  'require_operator_confirmation_for_high_impact',
  'require_operator_confirmation_for_tainted_write',
  'require_operator_confirmation_for_low_trust_promotion',
  'require_multi_source_for_external_action',
  'require_operator_confirmation_for_lost_text',
] as const;
/** The rules that the settings can switch off. */
export type RuleName = (typeof RULE_NAMES)[number];

export const RISK_TIERS = ['low', 'medium', 'high'] as const;
export type RiskTier = (typeof RISK_TIERS)[number];

export interface Decision {
  decision: 'allow' | 'ask' | 'deny';
  /** Plain sentences by Sightline, the deciding rule's first. They quote no content, so the agent may be told them. */
  reasons: string[];
  /** Those of the reasons that a team's server worded, and that may so quote the action. */
  quoting?: string[];
  /** The deciding rule: one of `RULE_NAMES`, or one that cannot be switched off, such as `deny_denied_host`. */
  rule: string;
  tier: RiskTier;
}

/** What the one who acts is told. */
export type Outcome =
  | { decision: 'allow' }
  | { decision: 'deny'; reasons: string[] }
  /** Once the request is approved, asking again with the very same action is allowed, once. */
  | { decision: 'wait'; requestId: string; reasons: string[] };
