import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { AuthStatus, Proof } from '../core/auth/proof.ts';
import { READING_MINUTES } from '../core/protocol/reading-methods.ts';
import type { UiParams } from '../core/protocol/ui.ts';
import { type AuthRequest, ask, handleAuthRequests } from './background.ts';
import { proveWithPasskey } from './passkeys.ts';
import { Refusal } from './refusal.tsx';
import { UntrustedText } from './untrusted-text.tsx';
import { useAttempt } from './use-attempt.ts';

interface Visit {
  authRequest: AuthRequest;
  status: AuthStatus;
}

/** Asks for the operator's proof whenever a request of this page is refused for want of one. */
export function AuthPrompt(): VNode | null {
  const [visit, setVisit] = useState<Visit>();
  const isBusy = useRef(false);
  useEffect(() => {
    handleAuthRequests(async (authRequest) => {
      const status = await ask('door.status', {}).catch(() => undefined);
      // A second request must not take the place of the one that the operator is reading.
      if (isBusy.current || !status || !(status.hasPassphrase || status.passkeyIds.length > 0))
        return authRequest.cancel();
      isBusy.current = true;
      setVisit({ authRequest, status });
    });
    return () => handleAuthRequests(undefined);
  }, []);

  function close(): void {
    visit?.authRequest.cancel();
    isBusy.current = false;
    setVisit(undefined);
  }
  return visit ? <ProofDialog {...visit} close={close} /> : null;
}

function ProofDialog({ authRequest, status, close }: Visit & { close(): void }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [passphrase, setPassphrase] = useState('');
  const { attempt, refusal } = useAttempt();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const prove = (proof: Promise<Proof>): Promise<void> => attempt(proof.then(authRequest.send).then(close));

  function submit(event: Event): void {
    event.preventDefault();
    setPassphrase('');
    void prove(Promise.resolve({ kind: 'passphrase', passphrase }));
  }

  return (
    <dialog ref={dialog} onClose={close} aria-label="Confirm that it is you">
      <form class="setting" onSubmit={submit}>
        <h2>Confirm that it is you</h2>
        <p class="muted">An agent can open this page too. If you did not just ask for this, cancel.</p>
        <code>
          <UntrustedText text={describe(authRequest)} />
        </code>
        {status.hasPassphrase && (
          <label class="field">
            Your passphrase
            <input
              type="password"
              autocomplete="off"
              value={passphrase}
              onInput={(event) => setPassphrase(event.currentTarget.value)}
            />
          </label>
        )}
        <Refusal text={refusal} />
        <div class="setting-row">
          {status.hasPassphrase && (
            <button type="submit" class="primary">
              Confirm
            </button>
          )}
          {status.passkeyIds.length > 0 && (
            <button type="button" onClick={() => prove(proveWithPasskey(authRequest, status.passkeyIds))}>
              Use a passkey
            </button>
          )}
          <button type="button" onClick={close}>
            Cancel
          </button>
        </div>
      </form>
    </dialog>
  );
}

const DEEDS: Partial<Record<AuthRequest['method'], string>> = {
  'reading.unlock': `Show hidden and private text in this tab for ${READING_MINUTES} minutes`,
  'quarantine.release': 'Release a quarantined result:',
  'quarantine.delete': 'Delete a quarantined result:',
  'finding.falseAlarm': 'Mark a false alarm:',
  'approvals.approve': 'Approve a held action:',
  'approvals.deny': 'Deny a held action:',
  'results.judge': 'Judge a child task’s result:',
  'memory.confirm': 'Confirm a memory as true:',
  'memory.promote': 'Promote a memory:',
  'memory.reject': 'Reject a memory:',
  'memory.delete': 'Delete a memory:',
};

function describe({ method, params }: Pick<AuthRequest, 'method' | 'params'>): string {
  if (method === 'door.setPassphrase') return 'Change the passphrase';
  if (method === 'file.unseal') return 'Show the text of a finding';
  if (method === 'audit.export') return 'Export the audit log';
  if (method === 'data.prune') return 'Remove the history that retention no longer keeps';
  if (method === 'data.export') return 'Export everything';
  if (method === 'data.import') return 'Replace everything with the chosen file';
  if (method === 'data.erase') return 'Erase everything';
  if (method === 'door.addPasskey') return 'Add a passkey';
  if (method === 'door.removePasskeys') return 'Remove the passkeys';
  if (method === 'workspaces.change') {
    const { workspaceId, changes } = params as UiParams<typeof method>;
    return `In the workspace “${workspaceId}”: ${describe({ method: 'settings.change', params: changes })}`;
  }
  if (method === 'pairing.list') return 'Show the paired gateways';
  const values = Object.entries(params ?? {}).map(([name, value]) => `${name} = ${JSON.stringify(value)}`);
  return `${method === 'settings.change' ? 'Set' : (DEEDS[method] ?? method)} ${values.join(', ')}`;
}
