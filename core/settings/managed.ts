import { isSettingName, quoted, readSettings } from './read.ts';
import { DEFAULT_SETTINGS, type SettingName, type Settings } from './schema.ts';

/** What an organisation has set. A value is a default unless its name is in `locked`. */
export interface Managed {
  values: Partial<Settings>;
  locked: SettingName[];
  problems: string[];
}

export const UNMANAGED: Managed = { values: {}, locked: [], problems: [] };

/** The policy is flat because Chrome drops a whole top-level key for one value of the wrong type. */
export function readManaged({ locked = [], ...written }: Record<string, unknown>): Managed {
  const { values, problems } = readSettings(written);
  const names: unknown[] = Array.isArray(locked) ? locked : [];
  if (names !== locked) problems.push('locked: Write a list of the names of settings.');
  for (const name of names) {
    if (!isSettingName(name)) problems.push(`locked: ${quoted(String(name))} is not a setting.`);
    else if (!Object.hasOwn(written, name)) problems.push(`${name}: It is locked, but has no value of the right type.`);
  }
  return { values, locked: names.filter(isSettingName), problems };
}

/** A mistake must not loosen anything, so until it is mended no earlier value or lock is dropped. */
export function succeed(earlier: Managed, next: Managed): Managed {
  const kept = next.problems.length > 0 ? earlier : UNMANAGED;
  const values = { ...kept.values, ...next.values };
  const locked = [...new Set([...kept.locked, ...next.locked])].filter((name) => name in values);
  return { values, locked, problems: next.problems };
}

export function underManagement(own: Partial<Settings>, { values, locked }: Managed): Settings {
  return { ...DEFAULT_SETTINGS, ...values, ...own, ...Object.fromEntries(locked.map((name) => [name, values[name]])) };
}
