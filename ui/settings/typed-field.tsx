import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readSetting } from '../../core/settings/read.ts';
import { messageOf } from '../../core/util/errors.ts';
import { LockMark } from '../lock-mark.tsx';
import type { FieldProps } from './field-props.ts';
import type { Typed } from './fields.ts';
import { save } from './save.ts';
import { fromText, toText } from './typed-text.ts';
import { useDraft } from './use-draft.ts';

export function TypedField({ name, field, workspace, isLocked }: FieldProps<Typed>): VNode {
  const [draft, setDraft] = useDraft(`${name} ${workspace.id}`);
  const [outcome, setOutcome] = useState<{ refusal?: string }>();
  const saved = toText(field.kind, workspace.settings[name]);
  const text = isLocked ? saved : (draft ?? saved);

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    try {
      if (draft !== undefined) await save(workspace, readSetting(name, fromText(field.kind, draft)));
      setDraft(undefined);
      setOutcome({});
    } catch (error) {
      setOutcome({ refusal: messageOf(error) });
    }
  }

  const control = {
    id: name,
    name,
    value: text,
    disabled: isLocked,
    spellcheck: false,
    placeholder: field.kind === 'number' ? undefined : field.example,
    'aria-describedby': `${name}-help ${name}-outcome`,
    'aria-invalid': outcome?.refusal !== undefined,
    onInput({ currentTarget }: { currentTarget: { value: string } }): void {
      setDraft(currentTarget.value);
      setOutcome(undefined);
    },
  };
  const unit = field.kind === 'number' ? field.unit : field.kind === 'percent' && '%';

  return (
    <form class="setting-field" data-kind={field.kind} onSubmit={submit}>
      <div>
        <label for={name}>{field.label}</label> {isLocked && <LockMark />}
        <p id={`${name}-help`} class="muted">
          {field.help}
        </p>
      </div>
      <div>
        <div class="entry">
          {field.kind === 'hosts' || field.kind === 'code' ? (
            <textarea rows={field.kind === 'code' ? 5 : 3} {...control} />
          ) : (
            <input autocomplete="off" inputMode={unit ? 'decimal' : 'url'} {...control} />
          )}
          {unit && <span class="unit">{unit}</span>}
          <button type="submit" disabled={isLocked} aria-label={`Save: ${field.label}`}>
            Save
          </button>
        </div>
        <p id={`${name}-outcome`} role="status" class={outcome?.refusal ? 'error' : 'muted'}>
          {outcome
            ? outcome.refusal
              ? `Not saved. ${outcome.refusal}`
              : 'Saved.'
            : text !== saved && 'Not saved yet.'}
        </p>
      </div>
    </form>
  );
}
