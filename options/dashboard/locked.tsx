import type { ComponentChildren, VNode } from 'preact';
import { READING_MINUTES } from '../../core/protocol/reading-methods.ts';
import { ask } from '../../ui/background.ts';
import { Refusal } from '../../ui/refusal.tsx';
import { useAttempt } from '../../ui/use-attempt.ts';
import { useLive } from '../../ui/use-live.ts';
import { keepFocus } from './keep-focus.ts';
import { lock, unlock, useUnlockedUntil } from './reading.ts';

/** Its children load, and stay in the document, only while reading is unlocked. */
export function Locked({ what, children }: { what: string; children: ComponentChildren }): VNode {
  return useUnlockedUntil() ? <div class="stack">{children}</div> : <Invitation what={what} />;
}

function Invitation({ what }: { what: string }): VNode {
  const { value: auth } = useLive('door', () => ask('door.status', {}));
  const { attempt, refusal } = useAttempt();
  const hasNoKey = auth && !auth.hasPassphrase && auth.passkeyIds.length === 0;
  return (
    <div class="locked">
      <p>
        <strong>{what}</strong>
        <span class="muted">
          {hasNoKey
            ? 'An agent can open this page too, so reading takes a passphrase. To set one, open Sightline from the toolbar and choose Settings, then Passphrase and passkeys.'
            : `An agent can open this page too. Your passphrase or passkey shows the text in this tab for ${READING_MINUTES} minutes.`}
        </span>
      </p>
      {auth && !hasNoKey && (
        <button type="button" class="primary" onClick={(event) => attempt(keepFocus(event, unlock()))}>
          Unlock
        </button>
      )}
      <Refusal text={refusal} />
    </div>
  );
}

export function ReadingBar(): VNode | null {
  const until = useUnlockedUntil();
  if (!until) return null;
  return (
    <p class="notice row apart reading-bar" data-tone="caution">
      <span role="status">
        Unlocked until {new Date(until).toLocaleTimeString([], { timeStyle: 'short' })}. An agent that drives this tab
        can read along.
      </span>
      <button type="button" onClick={(event) => keepFocus(event, Promise.resolve(lock()))}>
        Lock
      </button>
    </p>
  );
}
