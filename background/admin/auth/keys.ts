import type { AuthKeys } from '../../../core/auth/keys.ts';
import type { AuthStatus } from '../../../core/auth/proof.ts';
import { audited } from '../../storage/audit-log.ts';
import { database } from '../../storage/database.ts';

const NO_KEYS: AuthKeys = { id: 'operator', passkeys: [], failures: 0, lockedUntil: 0 };

export const authKeys = async (): Promise<AuthKeys> => (await database.door.get(NO_KEYS.id)) ?? NO_KEYS;

export async function authStatus(): Promise<AuthStatus> {
  const { passphrase, passkeys } = await authKeys();
  return { hasPassphrase: passphrase !== undefined, passkeyIds: passkeys.map((passkey) => passkey.id) };
}

/** Reads and writes in one transaction with the audit entry. If `change` throws, nothing is written. */
export async function changeKeys(
  event: string,
  summary: string,
  change: (keys: AuthKeys) => Partial<AuthKeys>,
): Promise<void> {
  await audited([database.door], [{ kind: 'door', summary: `${summary}.`, details: { event } }], async () => {
    const keys = await authKeys();
    await database.door.put({ ...keys, ...change(keys) });
  });
}
