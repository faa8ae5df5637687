import { Dexie, type Table } from 'dexie';
import { type Managed, UNMANAGED } from '../../core/settings/managed.ts';
import type { SettingName } from '../../core/settings.ts';
import { registerState } from '../platform/state.ts';

const KEY = 'in-force';

/** A database of its own, so that neither erasing nor importing the operator's data reaches it. */
const store = new Dexie('sightline-managed') as Dexie & { policy: Table<Managed, string> };
store.version(1).stores({ policy: '' });

let managed = UNMANAGED;

export const currentManaged = (): Managed => managed;
export const isLocked = (name: SettingName): boolean => managed.locked.includes(name);

/** The last policy holds from the start, while the browser may still be fetching the present one. */
async function loadManaged(): Promise<void> {
  managed = (await store.policy.get(KEY)) ?? UNMANAGED;
}

/** The policy holds even if it cannot be stored. */
export async function keepManaged(next: Managed): Promise<void> {
  managed = next;
  await store.policy.put(next, KEY).catch(console.error);
}

registerState({ name: 'managed settings', load: loadManaged });
