import type { VNode } from 'preact';
import { RULE_NAMES, type RuleName } from '../core/policy/decision.ts';
import { ask } from './background.ts';
import { LockMark } from './lock-mark.tsx';
import { Refusal } from './refusal.tsx';
import { RULE_WORDS } from './setting-words.ts';
import { useAttempt } from './use-attempt.ts';
import { useLive } from './use-live.ts';
import { useLocks } from './use-locks.ts';

export function RuleSettings(): VNode {
  const { value: settings, error } = useLive('settings', () => ask('settings.get', {}));
  const isLocked = useLocks();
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
        <legend>Rules {isLocked('disabledRules') && <LockMark />}</legend>
        {RULE_NAMES.map((rule) => (
          <label key={rule} class="choice plain" title={rule}>
            <input
              type="checkbox"
              disabled={isLocked('disabledRules')}
              checked={!disabledRules.includes(rule)}
              onChange={(event) => toggle(rule, event.currentTarget.checked)}
            />
            {RULE_WORDS[rule]}
          </label>
        ))}
        <label class="choice plain">
          <input
            type="checkbox"
            disabled={isLocked('stopOnChangedTool')}
            checked={settings.stopOnChangedTool}
            onChange={(event) => attempt(ask('settings.change', { stopOnChangedTool: event.currentTarget.checked }))}
          />
          Stop a gateway’s start if a tool has changed{isLocked('stopOnChangedTool') && <LockMark />}
        </label>
        <label class="choice plain">
          <input
            type="checkbox"
            disabled={isLocked('secure_execution')}
            checked={settings.secure_execution}
            onChange={(event) => attempt(ask('settings.change', { secure_execution: event.currentTarget.checked }))}
          />
          Let a gateway’s agent use its tools only through plans{isLocked('secure_execution') && <LockMark />}
        </label>
      </fieldset>
      <Refusal text={refusal} />
    </div>
  );
}
