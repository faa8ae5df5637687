import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { type PairingKey, PairingKeySchema } from '../../core/protocol/pairing.ts';

const StoredKey = v.pipe(v.string(), v.parseJson(), PairingKeySchema);

export const keyFileIn = (profile: string): string => join(profile, 'sightline-pairing.json');

/** A missing or damaged file means pairing again. */
export function readKey(file: string): PairingKey | undefined {
  try {
    return v.parse(StoredKey, readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  }
}

export function saveKey(file: string, key: PairingKey): void {
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, JSON.stringify(key), { mode: 0o600 });
  renameSync(draft, file);
}
