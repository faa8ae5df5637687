import * as v from 'valibot';

export const MIN_PASSPHRASE_LENGTH = 10;

const text = v.pipe(v.string(), v.maxLength(20_000));
const passphrase = v.pipe(v.string(), v.maxLength(1000, 'That passphrase is too long.'));

export const NewPassphraseSchema = v.pipe(
  passphrase,
  v.minLength(MIN_PASSPHRASE_LENGTH, `Use at least ${MIN_PASSPHRASE_LENGTH} characters.`),
);

const credential = { id: text, rawId: text, type: v.literal('public-key'), clientExtensionResults: v.object({}) };

export const RegistrationSchema = v.object({
  ...credential,
  response: v.object({ clientDataJSON: text, attestationObject: text }),
});
export type Registration = v.InferOutput<typeof RegistrationSchema>;

const AssertionSchema = v.object({
  ...credential,
  response: v.object({ clientDataJSON: text, authenticatorData: text, signature: text }),
});
export type Assertion = v.InferOutput<typeof AssertionSchema>;

/** Shows that the operator sent a request. It holds for that one request: nothing stays unlocked. */
export const ProofSchema = v.variant('kind', [
  v.object({ kind: v.literal('passphrase'), passphrase }),
  v.object({ kind: v.literal('passkey'), assertion: AssertionSchema }),
]);
export type Proof = v.InferOutput<typeof ProofSchema>;

export interface AuthStatus {
  hasPassphrase: boolean;
  passkeyIds: string[];
}

/** A refusal that a proof would overcome. */
export class OperatorNeeded extends Error {}
