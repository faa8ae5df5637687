import type { VNode } from 'preact';
import { RULE_NAMES } from '../../core/model/decision.ts';
import { LockMark } from '../lock-mark.tsx';
import { Refusal } from '../refusal.tsx';
import { useAttempt } from '../use-attempt.ts';
import type { FieldProps } from './field-props.ts';
import { save } from './save.ts';
import { RULE_WORDS } from './words.ts';

interface Option {
  value: string;
  words: [name: string, meaning?: string];
  isChecked: boolean;
  /** The setting's value once this is clicked. */
  next: unknown;
}

function optionsOf({ name, field, workspace: { settings } }: FieldProps): Option[] {
  const now = settings[name];
  if (field.kind === 'choice')
    return Object.entries(field.choices).map(([value, words]) => ({
      value,
      words,
      isChecked: now === value,
      next: value,
    }));
  if (field.kind === 'switch') return [{ value: 'on', words: ['On'], isChecked: now === true, next: !now }];
  const off = settings.disabledRules;
  return RULE_NAMES.map((rule) => ({
    value: rule,
    words: [RULE_WORDS[rule]],
    isChecked: !off.includes(rule),
    next: off.includes(rule) ? off.filter((other) => other !== rule) : [...off, rule],
  }));
}

/** A switch, a choice or the rules: saved as soon as it is clicked. */
export function PickedField(props: FieldProps): VNode {
  const { name, field, workspace, isLocked } = props;
  const { attempt, refusal } = useAttempt();
  return (
    <fieldset
      class="setting-field"
      disabled={isLocked}
      aria-labelledby={`${name}-label`}
      aria-describedby={`${name}-help`}
    >
      <div>
        <strong id={`${name}-label`}>{field.label}</strong> {isLocked && <LockMark />}
        <p id={`${name}-help`} class="muted">
          {field.help}
        </p>
      </div>
      <div class="options">
        {optionsOf(props).map(({ value, words: [word, meaning], isChecked, next }) => (
          <label key={value} class="choice">
            <input
              {...(field.kind === 'choice' ? { type: 'radio' } : { type: 'checkbox' })}
              name={name}
              value={value}
              checked={isChecked}
              onChange={() => attempt(save(workspace, { [name]: next }))}
            />
            <span>
              {field.kind === 'switch' && <span class="visually-hidden">{field.label}: </span>}
              {word} {meaning && <small>{meaning}</small>}
            </span>
          </label>
        ))}
        <Refusal text={refusal} />
      </div>
    </fieldset>
  );
}
