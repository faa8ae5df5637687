import type { RuleName } from '../../core/model/decision.ts';
import type { Profile } from '../../core/model/shield.ts';
import type { Settings } from '../../core/settings.ts';

export const PROFILE_WORDS: Record<Profile, [name: string, meaning: string]> = {
  relaxed: ['Relaxed', 'Only reports. Nothing is withheld.'],
  standard: ['Standard', 'Withholds camouflaged prose, comments and any hidden instruction.'],
  strict: ['Strict', 'Also withholds folded prose and long labels, which screen readers then miss too.'],
};

export const MODE_WORDS: Record<Settings['approvalTimeout'], [name: string]> = {
  wait: ['Keep waiting'],
  deny: ['Deny'],
  by_tier: ['Deny, sooner for higher risk'],
  remind_then_deny: ['Remind me, then deny'],
};

export const RULE_WORDS: Record<RuleName, string> = {
  deny_destination_from_suspicious_text: 'Deny a destination found only in a trap',
  deny_outside_allowed_hosts: 'Deny leaving a task’s allowed hosts',
  deny_remote_delegation_from_suspicious_context: 'Deny remote delegation after a trap',
  deny_memory_promotion_from_tainted_content: 'Deny lasting memories after a trap',
  require_operator_confirmation_for_tainted_spend: 'Ask before spending or deleting after a trap',
  require_operator_confirmation_for_flagged_host_change: 'Ask before a flagged command, merge or schedule',
  require_operator_confirmation_for_secret_argument: 'Ask before a secret goes to a tool',
  require_operator_confirmation_for_public_sink: 'Ask before a tool publishes after reading private data',
  require_operator_confirmation_for_lost_text: 'Ask before a text is saved without the parts that were withheld',
  require_operator_confirmation_for_private_data: 'Ask before private data goes to an unnamed site',
  require_operator_confirmation_for_high_impact: 'Ask before spending or deleting in a task',
  require_operator_confirmation_for_tainted_write: 'Ask before any write after a trap',
  require_operator_confirmation_for_low_trust_promotion: 'Ask before an unverified memory becomes lasting',
  require_multi_source_for_external_action: 'Ask unless two sources agree on a destination',
};
