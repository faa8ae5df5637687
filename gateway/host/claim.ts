import { linkSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { type HostAddress, HostAddressSchema } from './protocol.ts';
import { isListening } from './socket.ts';

/*
 * Claims on a profile are numbered files, and the highest holds for as long as its socket answers. A dead claim is
 * outbid, never removed, so two hosts that find it at the same instant cannot both win.
 */
function claimsFolder(profile: string): string {
  const folder = join(profile, 'sightline-hosts');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return folder;
}

const numbersIn = (folder: string): number[] => readdirSync(folder).map(Number).filter(Number.isSafeInteger);
const highestIn = (folder: string): number => Math.max(0, ...numbersIn(folder));

async function liveAddress(folder: string, number: number): Promise<HostAddress | undefined> {
  try {
    const address = v.parse(HostAddressSchema, readFileSync(join(folder, String(number)), 'utf8'));
    return (await isListening(address)) ? address : undefined;
  } catch {
    return undefined;
  }
}

export function findHost(profile: string): Promise<HostAddress | undefined> {
  const folder = claimsFolder(profile);
  return liveAddress(folder, highestIn(folder));
}

/** False if another host has the profile. `address` must be listening already. */
export async function claimProfile(profile: string, address: HostAddress): Promise<boolean> {
  const folder = claimsFolder(profile);
  const last = highestIn(folder);
  if (await liveAddress(folder, last)) return false;
  // A link appears with its contents, or not at all.
  const draft = join(folder, `draft-${process.pid}`);
  writeFileSync(draft, JSON.stringify(address), { mode: 0o600 });
  try {
    linkSync(draft, join(folder, String(last + 1)));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  } finally {
    rmSync(draft);
  }
  if (highestIn(folder) !== last + 1) return false;
  for (const old of numbersIn(folder)) if (old <= last) rmSync(join(folder, String(old)), { force: true });
  return true;
}
