import { bytesToHex } from '@noble/hashes/utils.js';
import type { MemoryEntry } from '../../../core/memory/entry.ts';
import { canonicalJson } from '../../../core/text/canonical-json.ts';
import { registerState } from '../../platform/state.ts';
import { database, type MemoryRow } from '../../storage/database.ts';

const KEY_ID = 'seal';
let loading: Promise<CryptoKey> | undefined;

async function loadKey(): Promise<CryptoKey> {
  const stored = await database.memoryKeys.get(KEY_ID);
  if (stored) return stored.key;
  const key = await crypto.subtle.generateKey({ name: 'HMAC', hash: 'SHA-256' }, false, ['sign']);
  await database.memoryKeys.add({ id: KEY_ID, key });
  return key;
}

function signingKey(): Promise<CryptoKey> {
  loading ??= loadKey().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

registerState({
  name: 'key of memories',
  load: () => {
    loading = undefined;
  },
  isOptional: true,
});

/** The lists that the operator can page through, each in order of time. */
function shelvesOf(entry: MemoryEntry): string[] {
  const shelves = [
    'all',
    ...(entry.trustLane === 'verified' ? ['verified'] : []),
    ...(entry.status !== 'active' || entry.isTainted ? ['review'] : []),
    ...new Set(entry.proposals.map(({ state }) => state)),
    ...entry.targets,
  ];
  return shelves.map((shelf) => `${shelf} ${entry.createdAt} ${entry.id}`);
}

/** The keyed hash covers every field. */
export async function signed(entry: MemoryEntry): Promise<MemoryRow> {
  const mac = await crypto.subtle.sign('HMAC', await signingKey(), new TextEncoder().encode(canonicalJson(entry)));
  return { ...entry, shelves: shelvesOf(entry), seal: bytesToHex(new Uint8Array(mac)) };
}

/** Undefined if the row is not as Sightline wrote it. */
export async function verified({ seal, shelves: _shelves, ...entry }: MemoryRow): Promise<MemoryEntry | undefined> {
  // A key that cannot be loaded says nothing about the row.
  await signingKey();
  const expected = await signed(entry).catch(() => undefined);
  return expected && expected.seal === seal ? entry : undefined;
}
