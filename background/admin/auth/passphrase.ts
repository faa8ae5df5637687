import { bytesToHex, randomBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { lockAfter } from '../../../core/auth/throttle.ts';
import { authKeys, changeKeys } from './keys.ts';

const ITERATIONS = 600_000;
const UNLOCKED = { failures: 0, lockedUntil: 0 };

export async function setPassphrase(passphrase: string): Promise<void> {
  const salt = bytesToHex(randomBytes(16));
  const stored = { salt, iterations: ITERATIONS, hash: await stretch(passphrase, salt, ITERATIONS) };
  await changeKeys('passphrase_set', 'The passphrase was set', () => ({ passphrase: stored, ...UNLOCKED }));
}

export async function checkPassphrase(passphrase: string, method: string): Promise<void> {
  const { passphrase: stored } = await authKeys();
  if (!stored) throw new Error('No passphrase is set. Open Sightline from the toolbar to set one.');
  // An attempt counts as wrong until it proves right, so neither a burst nor a stopped worker wins a free guess.
  await changeKeys('passphrase_tried', `A passphrase was offered for ${method}`, ({ failures, lockedUntil }) => {
    const seconds = Math.ceil((lockedUntil - Date.now()) / 1000);
    if (seconds > 0) throw new Error(`Too many wrong passphrases. Wait ${seconds} s, or use the toolbar popup.`);
    return { failures: failures + 1, lockedUntil: Date.now() + lockAfter(failures + 1) };
  });
  const hash = await stretch(passphrase, stored.salt, stored.iterations);
  if (hash !== stored.hash) throw new Error('That is not the passphrase.');
  await changeKeys('passphrase_accepted', `The passphrase was accepted for ${method}`, () => UNLOCKED);
}

async function stretch(passphrase: string, salt: string, iterations: number): Promise<string> {
  const bytes = utf8ToBytes(passphrase.normalize('NFKC'));
  const key = await crypto.subtle.importKey('raw', bytes, 'PBKDF2', false, ['deriveBits']);
  const algorithm = { name: 'PBKDF2', hash: 'SHA-256', salt: utf8ToBytes(salt), iterations };
  return bytesToHex(new Uint8Array(await crypto.subtle.deriveBits(algorithm, key, 256)));
}
