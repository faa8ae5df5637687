import type { VNode } from 'preact';
import { RULE_NAMES, type RuleName } from '../core/policy/decision.ts';
import { ask } from './background.ts';
import { Refusal } from './refusal.tsx';
import { useAttempt } from './use-attempt.ts';
import { useLive } from './use-live.ts';

const RULE_WORDS: Record<RuleName, string> = {
  deny_destination_from_suspicious_text: 'Deny a destination found only in a trap',
  deny_outside_allowed_hosts: 'Deny leaving a task’s allowed hosts',
  deny_remote_delegation_from_suspicious_context: 'Deny remote delegation after a trap',
  deny_memory_promotion_from_tainted_content: 'Deny lasting memories after a trap',
  require_operator_confirmation_for_tainted_spend: 'Ask before spending or deleting after a trap',
  require_operator_confirmation_for_flagged_host_change: 'Ask before a flagged command, merge or schedule',
  require_operator_confirmation_for_secret_argument: 'Ask before a secret goes to a tool',
  require_operator_confirmation_for_public_sink: 'Ask before a tool publishes after reading private data',
  require_operator_confirmation_for_private_data: 'Ask before private data goes to an unnamed site',
  require_operator_confirmation_for_high_impact: 'Ask before spending or deleting in a task',
  require_operator_confirmation_for_tainted_write: 'Ask before any write after a trap',
  require_operator_confirmation_for_low_trust_promotion: 'Ask before an unverified memory becomes lasting',
  require_multi_source_for_external_action: 'Ask unless two sources agree on a destination',
};

export function RuleSettings(): VNode {
  const { value: settings, error } = useLive('settings', () => ask('settings.get', {}));
  const { attempt, refusal } = useAttempt();
  if (!settings) return <Refusal text={error} />;
  const { disabledRules } = settings;

  function toggle(rule: RuleName, isOn: boolean): Promise<void> {
    const others = disabledRules.filter((other) => other !== rule);
    return attempt(ask('settings.change', { disabledRules: isOn ? others : [...others, rule] }));
  }

  return (
    <div class="setting">
      <fieldset>
        <legend>Rules</legend>
        {RULE_NAMES.map((rule) => (
          <label key={rule} class="choice plain" title={rule}>
            <input
              type="checkbox"
              checked={!disabledRules.includes(rule)}
              onChange={(event) => toggle(rule, event.currentTarget.checked)}
            />
            {RULE_WORDS[rule]}
          </label>
        ))}
        <label class="choice plain">
          <input
            type="checkbox"
            checked={settings.stopOnChangedTool}
            onChange={(event) => attempt(ask('settings.change', { stopOnChangedTool: event.currentTarget.checked }))}
          />
          Stop a gateway’s start if a tool has changed
        </label>
        <label class="choice plain">
          <input
            type="checkbox"
            checked={settings.secure_execution}
            onChange={(event) => attempt(ask('settings.change', { secure_execution: event.currentTarget.checked }))}
          />
          Let a gateway’s agent use its tools only through plans
        </label>
      </fieldset>
      <Refusal text={refusal} />
    </div>
  );
}
