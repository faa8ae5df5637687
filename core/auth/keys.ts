export interface StoredPassphrase {
  salt: string;
  iterations: number;
  hash: string;
}

export interface StoredPasskey {
  id: string;
  publicKey: Uint8Array<ArrayBuffer>;
  counter: number;
}

/** What a proof is checked against. */
export interface AuthKeys {
  id: 'operator';
  passphrase?: StoredPassphrase;
  passkeys: StoredPasskey[];
  /** Wrong passphrases in a row. */
  failures: number;
  lockedUntil: number;
}
