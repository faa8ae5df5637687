import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, randomBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { sessionValue } from '../../platform/session.ts';

const LIFE_MS = 2 * 60_000;
const MAX_OPEN = 20;

export interface Purpose {
  method: string;
  params: unknown;
}

interface Challenge {
  challenge: string;
  purposeHash: string;
  expiresAt: number;
}

/** The worker may be stopped while the operator looks for their key. */
const open = sessionValue<Challenge[]>('challenges', [], { isOptional: true });

export async function issueChallenge(purpose: Purpose): Promise<string> {
  // Hex of this length is also Base64url without padding, which is how WebAuthn hands it back.
  const challenge = bytesToHex(randomBytes(32));
  await open.set(
    [...open.get(), { challenge, purposeHash: hashOf(purpose), expiresAt: Date.now() + LIFE_MS }].slice(-MAX_OPEN),
  );
  return challenge;
}

/** True once, and only for the request that the challenge was issued for. */
export async function useChallenge(challenge: string, purpose: Purpose): Promise<boolean> {
  const found = open.get().find((each) => each.challenge === challenge);
  await open.set(open.get().filter((each) => each !== found));
  return found?.purposeHash === hashOf(purpose) && Date.now() < found.expiresAt;
}

const hashOf = ({ method, params }: Purpose): string =>
  bytesToHex(sha256(utf8ToBytes(JSON.stringify([method, params]))));
