import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { ask, messageOf } from './background.ts';
import { LockMark } from './lock-mark.tsx';
import { useLive } from './use-live.ts';
import { useLocks } from './use-locks.ts';

interface Outcome {
  text: string;
  isError: boolean;
}

export function GapThreshold(): VNode {
  const id = useId();
  const { value: settings, error } = useLive('settings', () => ask('settings.get', {}));
  const isLocked = useLocks()('gapThreshold');
  const [draft, setDraft] = useState<string>();
  const [outcome, setOutcome] = useState<Outcome>();
  if (!settings) return <p class="error">{error}</p>;
  const percent = draft ?? String(Number((settings.gapThreshold * 100).toFixed(2)));

  async function save(event: Event): Promise<void> {
    event.preventDefault();
    try {
      await ask('settings.change', { gapThreshold: Number.parseFloat(percent) / 100 });
      setDraft(undefined);
      setOutcome({ text: 'Saved.', isError: false });
    } catch (refusal) {
      setOutcome({ text: messageOf(refusal), isError: true });
    }
  }

  function edit(value: string): void {
    setDraft(value);
    setOutcome(undefined);
  }

  return (
    <form class="setting" onSubmit={save} noValidate>
      <label for={id}>Gap threshold {isLocked && <LockMark />}</label>
      <p id={`${id}-help`} class="muted">
        A page needs caution when more than this share of its prose is camouflaged, even if none of it is an
        instruction.
      </p>
      <div class="setting-row">
        <input
          id={id}
          type="number"
          min={0}
          max={100}
          step="any"
          disabled={isLocked}
          value={percent}
          aria-describedby={`${id}-help ${id}-outcome`}
          aria-invalid={outcome?.isError}
          onInput={(event) => edit(event.currentTarget.value)}
        />
        <span>%</span>
        <button type="submit" disabled={isLocked}>
          Save
        </button>
      </div>
      <p id={`${id}-outcome`} role="status" class={outcome?.isError ? 'error' : 'muted'}>
        {outcome?.text}
      </p>
    </form>
  );
}
