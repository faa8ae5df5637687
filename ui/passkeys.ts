import { startAuthentication, startRegistration } from '@simplewebauthn/browser';
import type { Proof } from '../core/auth/proof.ts';
import { type AuthRequest, ask } from './background.ts';

const ES256 = -7;
const RS256 = -257;
/** "operator", in Base64url. */
const USER_ID = 'b3BlcmF0b3I';

/** Firefox does not let an extension be a relying party under its own origin. */
export const canUsePasskeys = location.protocol === 'chrome-extension:';

export async function createPasskey(): Promise<void> {
  const registration = await startRegistration({
    optionsJSON: {
      challenge: await ask('door.challenge', { method: 'door.addPasskey', params: {} }),
      rp: { name: 'Sightline' },
      user: { id: USER_ID, name: 'Sightline operator', displayName: 'Sightline operator' },
      pubKeyCredParams: [ES256, RS256].map((alg) => ({ type: 'public-key', alg })),
      authenticatorSelection: { userVerification: 'required' },
    },
  });
  await ask('door.addPasskey', { registration });
}

export async function proveWithPasskey({ method, params }: AuthRequest, passkeyIds: string[]): Promise<Proof> {
  const assertion = await startAuthentication({
    optionsJSON: {
      challenge: await ask('door.challenge', { method, params }),
      allowCredentials: passkeyIds.map((id) => ({ type: 'public-key', id })),
      userVerification: 'required',
    },
  });
  return { kind: 'passkey', assertion };
}
