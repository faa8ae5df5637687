import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, randomBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Action } from '../../../core/model/action.ts';
import { sessionValue } from '../../platform/session.ts';
import { database } from '../../storage/database.ts';

const KEY_NAME = 'approval-key';

const sessionKey = sessionValue(KEY_NAME, '');

const newKey = (): string => bytesToHex(randomBytes(32));

/**
 * Covers every value of the action. With the key beside it, a hash would let a password be guessed from the disk, so
 * the key for a sensitive action lives only as long as the browser runs. Calls must not overlap.
 */
export async function fingerprintOf(taskId: string, action: Action, isSensitive: boolean): Promise<string> {
  const key = await (isSensitive ? passingKey() : lastingKey());
  return bytesToHex(hmac(sha256, utf8ToBytes(key), utf8ToBytes(JSON.stringify([taskId, action], withSortedKeys))));
}

function withSortedKeys(_name: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

async function lastingKey(): Promise<string> {
  const stored = await database.approvalKeys.get(KEY_NAME);
  if (stored) return stored.key;
  const key = newKey();
  await database.approvalKeys.add({ id: KEY_NAME, key });
  return key;
}

async function passingKey(): Promise<string> {
  if (!sessionKey.get()) await sessionKey.set(newKey());
  return sessionKey.get();
}
