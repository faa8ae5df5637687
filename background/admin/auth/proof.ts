import type { Proof } from '../../../core/auth/proof.ts';
import type { Purpose } from './challenges.ts';
import { checkPasskey } from './passkey.ts';
import { checkPassphrase } from './passphrase.ts';

/** Rejects, with the reason, unless the proof shows that the operator sent this very request. */
export function checkProof(proof: Proof, purpose: Purpose): Promise<void> {
  return proof.kind === 'passphrase'
    ? checkPassphrase(proof.passphrase, purpose.method)
    : checkPasskey(proof.assertion, purpose);
}
