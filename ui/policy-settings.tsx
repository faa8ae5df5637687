import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PolicySources } from '../core/policy/team/sources.ts';
import { ask } from './background.ts';
import { Refusal } from './refusal.tsx';
import { useAttempt } from './use-attempt.ts';
import { useLive } from './use-live.ts';

interface PolicyField {
  name: keyof PolicySources;
  label: string;
  hint: string;
  example: string;
  rows: number;
}

const FIELDS: PolicyField[] = [
  {
    name: 'policy',
    label: 'Tool policy',
    hint: 'JSON that names the allowed and protected values of each tool’s routing parameters.',
    example: '{ "tools": { "send_message": { "routing": {\n  "to": { "allowed": ["*@example.com"] } } } } }',
    rows: 5,
  },
  {
    name: 'cedar',
    label: 'Cedar policies',
    hint: 'Evaluated in this browser. With no permit rule, what is not forbidden passes.',
    example: '@reason("Agents buy nothing.")\nforbid (principal, action == Action::"spend", resource);',
    rows: 5,
  },
  {
    name: 'opa',
    label: 'Open Policy Agent rule',
    hint: 'This server is sent every action, your own browsing included. While it is down, all are denied.',
    example: 'http://127.0.0.1:8181/v1/data/sightline/verdict',
    rows: 1,
  },
];

export function PolicySettings(): VNode {
  const { value: settings, error } = useLive('settings', () => ask('settings.get', {}));
  if (!settings) return <Refusal text={error} />;
  return (
    <div class="policies">
      <p class="muted">A team’s policies can hold or deny more than Sightline does, and never less.</p>
      {FIELDS.map((field) => (
        <PolicyForm key={field.name} {...field} saved={settings[field.name]} />
      ))}
    </div>
  );
}

function PolicyForm({ name, label, hint, example, rows, saved }: PolicyField & { saved: string }): VNode {
  const [draft, setDraft] = useState<string>();
  const { attempt, refusal } = useAttempt();
  const text = draft ?? saved;
  // Leading lines stay, so that a refusal's position is the one in the field.
  const toSave = text.trim() === '' ? '' : text;

  function save(event: Event): void {
    event.preventDefault();
    void attempt(ask('settings.change', { [name]: toSave }));
  }

  return (
    <form class="setting" onSubmit={save}>
      <label class="field">
        {label} <small>{hint}</small>
        <textarea
          name={name}
          rows={rows}
          spellcheck={false}
          placeholder={example}
          value={text}
          onInput={({ currentTarget }) => setDraft(currentTarget.value)}
        />
      </label>
      <Refusal text={refusal} />
      <div class="setting-row">
        <button type="submit" aria-label={`Save: ${label}`}>
          Save
        </button>
        <span role="status" class="muted">
          {toSave === saved ? saved && 'In force.' : 'Not saved.'}
        </span>
      </div>
    </form>
  );
}
