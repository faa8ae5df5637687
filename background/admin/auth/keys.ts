import type { DoorKeys } from '../../../core/auth/keys.ts';
import type { DoorStatus } from '../../../core/auth/proof.ts';
import { audited } from '../../storage/audit-log.ts';
import { database } from '../../storage/database.ts';

const NO_KEYS: DoorKeys = { id: 'operator', passkeys: [], failures: 0, lockedUntil: 0 };

export const doorKeys = async (): Promise<DoorKeys> => (await database.door.get(NO_KEYS.id)) ?? NO_KEYS;

export async function doorStatus(): Promise<DoorStatus> {
  const { passphrase, passkeys } = await doorKeys();
  return { hasPassphrase: passphrase !== undefined, passkeyIds: passkeys.map((passkey) => passkey.id) };
}

/** Reads and writes in one transaction with the audit entry. If `change` throws, nothing is written. */
export async function changeKeys(
  event: string,
  summary: string,
  change: (keys: DoorKeys) => Partial<DoorKeys>,
): Promise<void> {
  await audited([database.door], [{ kind: 'door', summary: `${summary}.`, details: { event } }], async () => {
    const keys = await doorKeys();
    await database.door.put({ ...keys, ...change(keys) });
  });
}
