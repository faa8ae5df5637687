import type { UiHandlers, UiMethod } from '../../../core/protocol/ui.ts';
import { issueChallenge } from '../../admin/auth/challenges.ts';
import { authStatus } from '../../admin/auth/keys.ts';
import { addPasskey, removePasskeys } from '../../admin/auth/passkey.ts';
import { setPassphrase } from '../../admin/auth/passphrase.ts';
import { announce } from '../../platform/announce.ts';

export const authHandlers: Pick<UiHandlers, Extract<UiMethod, `door.${string}`>> = {
  'door.status': authStatus,
  'door.challenge': issueChallenge,
  'door.setPassphrase': ({ passphrase }) => setPassphrase(passphrase).then(changed),
  'door.addPasskey': ({ registration }) => addPasskey(registration).then(changed),
  'door.removePasskeys': () => removePasskeys().then(changed),
};

function changed(): null {
  announce('door');
  return null;
}
