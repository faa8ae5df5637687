import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, randomBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import browser from 'webextension-polyfill';

const STORAGE_KEY = 'door-challenges';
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

let loading: Promise<Challenge[]> | undefined;

export async function issueChallenge(purpose: Purpose): Promise<string> {
  const open = await openChallenges();
  // Hex of this length is also Base64url without padding, which is how WebAuthn hands it back.
  const challenge = bytesToHex(randomBytes(32));
  open.push({ challenge, purposeHash: hashOf(purpose), expiresAt: Date.now() + LIFE_MS });
  if (open.length > MAX_OPEN) open.shift();
  await browser.storage.session.set({ [STORAGE_KEY]: open });
  return challenge;
}

/** True once, and only for the request that the challenge was issued for. */
export async function useChallenge(challenge: string, purpose: Purpose): Promise<boolean> {
  const open = await openChallenges();
  const index = open.findIndex((each) => each.challenge === challenge);
  const [found] = index < 0 ? [] : open.splice(index, 1);
  await browser.storage.session.set({ [STORAGE_KEY]: open });
  return found?.purposeHash === hashOf(purpose) && Date.now() < found.expiresAt;
}

/** The worker may be stopped while the operator looks for their key. */
function openChallenges(): Promise<Challenge[]> {
  loading ??= browser.storage.session.get(STORAGE_KEY).then((stored) => (stored[STORAGE_KEY] ?? []) as Challenge[]);
  return loading;
}

const hashOf = ({ method, params }: Purpose): string =>
  bytesToHex(sha256(utf8ToBytes(JSON.stringify([method, params]))));
