import type { UiHandlers, UiMethod } from '../../core/ui-messages.ts';
import { announce } from '../messages/announce.ts';
import { issueChallenge } from './challenges.ts';
import { doorStatus } from './keys.ts';
import { addPasskey, removePasskeys } from './passkey.ts';
import { setPassphrase } from './passphrase.ts';

export const doorHandlers: Pick<UiHandlers, Extract<UiMethod, `door.${string}`>> = {
  'door.status': doorStatus,
  'door.challenge': issueChallenge,
  'door.setPassphrase': ({ passphrase }) => setPassphrase(passphrase).then(changed),
  'door.addPasskey': ({ registration }) => addPasskey(registration).then(changed),
  'door.removePasskeys': () => removePasskeys().then(changed),
};

function changed(): null {
  announce('door');
  return null;
}
