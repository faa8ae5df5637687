import { hostOf } from '../../core/hosts.ts';
import { registerState } from '../platform/state.ts';
import { database, type FalseAlarm } from './database.ts';

const marked = new Set<string>();

/** The host, since a sibling may have another owner. All files are one site. */
export const alarmSite = (address: string): string => hostOf(address).replace(/^www\.(?=.+\.)/, '');

export const isFalseAlarm = (site: string, digest: string): boolean => marked.has(`${site} ${digest}`);

async function loadFalseAlarms(): Promise<void> {
  const stored = await database.falseAlarms.toArray();
  marked.clear();
  for (const alarm of stored) rememberFalseAlarm(alarm);
}

export function rememberFalseAlarm({ site, digest }: FalseAlarm): void {
  marked.add(`${site} ${digest}`);
}

registerState({ name: 'false alarms', load: loadFalseAlarms, isOptional: true });
