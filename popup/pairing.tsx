import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PairingView } from '../core/protocol/pairing.ts';
import { ask } from '../ui/background.ts';
import { Refusal } from '../ui/refusal.tsx';
import { UntrustedText } from '../ui/untrusted-text.tsx';
import { useAttempt } from '../ui/use-attempt.ts';
import { useLive } from '../ui/use-live.ts';

export function Pairing(): VNode {
  const { value: pairings = [], error } = useLive('pairing', () => ask('pairing.list', {}));
  const [code, setCode] = useState('');
  const { attempt, refusal } = useAttempt();

  async function pair(event: Event): Promise<void> {
    event.preventDefault();
    await ask('pairing.add', { code });
    setCode('');
  }

  return (
    <form class="setting" onSubmit={(event) => attempt(pair(event))}>
      {pairings.map((pairing) => (
        <Paired key={pairing.id} {...pairing} forget={() => attempt(ask('pairing.forget', { id: pairing.id }))} />
      ))}
      <label class="field">
        Pairing code <small>Shown by “sightline mcp --attach”. Enter only a code from a command that you ran.</small>
        <input
          autocomplete="off"
          spellcheck={false}
          placeholder="XXXXX-XXXXX-XXXXX-XXXXX"
          value={code}
          onInput={(event) => setCode(event.currentTarget.value)}
        />
      </label>
      <Refusal text={refusal ?? error} />
      <div class="setting-row">
        <button type="submit">Pair</button>
      </div>
    </form>
  );
}

function Paired({ name, pairedAt, attached, forget }: PairingView & { forget(): void }): VNode {
  return (
    <div class="setting-row">
      <span class="field">
        <UntrustedText text={name} />
        <small>
          Paired {new Date(pairedAt).toLocaleDateString()}, {attached > 0 ? `${attached} attached` : 'not attached'}
        </small>
      </span>
      <button type="button" onClick={forget}>
        Forget
      </button>
    </div>
  );
}
