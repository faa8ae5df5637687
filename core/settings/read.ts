import * as v from 'valibot';
import { parseHosts } from '../hosts.ts';
import { messageOf } from '../util/errors.ts';
import { type SettingName, type Settings, SettingsSchema } from './schema.ts';

const HOST_LISTS: readonly SettingName[] = ['allowedHosts', 'deniedHosts', 'pausedSites'];
const MAX_QUOTED = 80;

export const isSettingName = (name: unknown): name is SettingName =>
  typeof name === 'string' && Object.hasOwn(SettingsSchema.entries, name);

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const quoted = (text: string): string =>
  `“${text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text}”`;

/** Throws for an entry that is not a host, since dropping it would change what the list means. */
export function readHosts(text: string): string[] {
  const { hosts, invalid } = parseHosts(text);
  if (invalid.length > 0) throw new Error(`Not a host name: ${invalid.join(', ')}`);
  return hosts;
}

/** One setting as a person wrote it. Throws the reason if it is not valid. */
export function readSetting(name: SettingName, written: unknown): Partial<Settings> {
  const texts = [written].flat();
  const isHostText = HOST_LISTS.includes(name) && texts.every((each) => typeof each === 'string');
  return { [name]: v.parse(SettingsSchema.entries[name], isHostText ? readHosts(texts.join('\n')) : written) };
}

/** The valid settings of a file or a policy, and a sentence that names each of the others. */
export function readSettings(written: Record<string, unknown>): { values: Partial<Settings>; problems: string[] } {
  const values: Partial<Settings> = {};
  const problems: string[] = [];
  for (const [name, value] of Object.entries(written)) {
    if (!isSettingName(name)) {
      problems.push(`${quoted(name)} is not a setting.`);
      continue;
    }
    try {
      Object.assign(values, readSetting(name, value));
    } catch (error) {
      problems.push(`${name}: ${messageOf(error)}`);
    }
  }
  return { values, problems };
}
