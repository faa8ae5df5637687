import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ask } from './background.ts';
import { canUsePasskeys, createPasskey } from './passkeys.ts';
import { Refusal } from './refusal.tsx';
import { useAttempt } from './use-attempt.ts';
import { useLive } from './use-live.ts';

export function AuthSettings(): VNode {
  const { value: status, error } = useLive('door', () => ask('door.status', {}));
  const [passphrase, setPassphrase] = useState('');
  const [isSaved, setSaved] = useState(false);
  const { attempt, refusal } = useAttempt();
  if (!status) return <Refusal text={error} />;
  const passkeys = status.passkeyIds.length;

  async function save(event: Event): Promise<void> {
    event.preventDefault();
    setSaved(false);
    await ask('door.setPassphrase', { passphrase });
    setPassphrase('');
    setSaved(true);
  }

  return (
    <form class="setting" onSubmit={(event) => attempt(save(event))}>
      <label class="field">
        New passphrase
        <small>
          It proves that you are you outside the toolbar popup. Never tell it to an agent, or let the browser save it.
        </small>
        <input
          type="password"
          autocomplete="off"
          value={passphrase}
          onInput={(event) => setPassphrase(event.currentTarget.value)}
        />
      </label>
      <div class="setting-row">
        <button type="submit">{status.hasPassphrase ? 'Change passphrase' : 'Set passphrase'}</button>
        {canUsePasskeys && (
          <button type="button" onClick={() => attempt(createPasskey())}>
            Add a passkey
          </button>
        )}
        {passkeys > 0 && (
          <button type="button" onClick={() => attempt(ask('door.removePasskeys', {}))}>
            Remove {passkeys === 1 ? 'the passkey' : `${passkeys} passkeys`}
          </button>
        )}
      </div>
      <p role="status" class="muted">
        {isSaved && 'The passphrase is set.'}
      </p>
      <Refusal text={refusal} />
    </form>
  );
}
