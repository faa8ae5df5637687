import { verifyAuthenticationResponse, verifyRegistrationResponse } from '@simplewebauthn/server';
import browser from 'webextension-polyfill';
import type { Assertion, Registration } from '../../../core/auth/proof.ts';
import { type Purpose, useChallenge } from './challenges.ts';
import { authKeys, changeKeys } from './keys.ts';

export async function addPasskey(response: Registration): Promise<void> {
  const purpose = { method: 'door.addPasskey', params: {} };
  const { registrationInfo } = await verifyRegistrationResponse({ response, ...expectations(purpose) });
  if (!registrationInfo) throw new Error('The passkey could not be verified.');
  const { id, publicKey, counter } = registrationInfo.credential;
  await changeKeys('passkey_added', 'A passkey was added', ({ passkeys }) => ({
    passkeys: [...passkeys.filter((passkey) => passkey.id !== id), { id, publicKey, counter }],
  }));
}

export function removePasskeys(): Promise<void> {
  return changeKeys('passkeys_removed', 'The passkeys were removed', () => ({ passkeys: [] }));
}

export async function checkPasskey(response: Assertion, purpose: Purpose): Promise<void> {
  const credential = (await authKeys()).passkeys.find((passkey) => passkey.id === response.id);
  if (!credential) throw new Error('That is not one of the operator’s passkeys.');
  const { verified, authenticationInfo } = await verifyAuthenticationResponse({
    response,
    credential,
    ...expectations(purpose),
  });
  if (!verified) throw new Error('The passkey could not be verified.');
  const used = { ...credential, counter: authenticationInfo.newCounter };
  await changeKeys('passkey_accepted', `A passkey was accepted for ${purpose.method}`, ({ passkeys }) => ({
    passkeys: passkeys.map((passkey) => (passkey.id === used.id ? used : passkey)),
  }));
}

function expectations(purpose: Purpose) {
  // For an extension, Chromium takes the whole origin as the relying party.
  const origin = browser.runtime.getURL('').replace(/\/$/, '');
  return {
    expectedChallenge: (challenge: string) => useChallenge(challenge, purpose),
    expectedOrigin: origin,
    expectedRPID: origin,
    requireUserVerification: true,
  };
}
