import type { SettingName, Settings } from './schema.ts';

/** Those of `changes` that would change something. */
export function differences(before: Settings, changes: Partial<Settings>): Partial<Settings> {
  return Object.fromEntries(
    Object.entries(changes).filter(
      ([name, value]) => value !== undefined && JSON.stringify(value) !== JSON.stringify(before[name as SettingName]),
    ),
  );
}
