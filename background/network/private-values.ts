import browser from 'webextension-polyfill';
import { parseHosts } from '../../core/hosts.ts';
import { isGated, type Task } from '../../core/task/task.ts';
import { currentSettings } from '../store/workspace.ts';
import { activeTasks } from '../tasks/tasks.ts';
import { MIN_VALUE_LENGTH, needlesOf } from './needles.ts';
import { installRules } from './rule-sets.ts';
import { privateValueRule, type Rule } from './rules.ts';

const KEY = 'network:private-values';
/** A value takes up to 14 rules, and Chrome allows 5,000. */
const MAX_VALUES = 250;

interface Kept {
  taskId: string;
  site: string;
  needles: string[];
}

/** Newest first. Session storage and session rules never reach the disk. */
let kept: Kept[] = [];

export const privateValuesLoaded: Promise<void> = browser.storage.session.get(KEY).then((stored) => {
  kept = (stored[KEY] ?? []) as Kept[];
}, console.error);

/** Values are kept while their task is not gated too, since the next page may taint it. */
export async function keepPrivateValues(taskId: string, site: string, values: readonly string[]): Promise<void> {
  await privateValuesLoaded;
  const fresh = values
    .filter((value) => value.length >= MIN_VALUE_LENGTH)
    .slice(-MAX_VALUES)
    .map((value) => ({ taskId, site, needles: needlesOf(value) }));
  const byIdentity = new Map(
    [...fresh, ...kept].map((each) => [`${each.taskId} ${each.site} ${each.needles[0]}`, each]),
  );
  kept = [...byIdentity.values()].slice(0, MAX_VALUES);
  await Promise.all([browser.storage.session.set({ [KEY]: kept }), installPrivateValues()]);
}

export async function installPrivateValues(): Promise<void> {
  await privateValuesLoaded;
  const lasting = kept.filter(({ taskId }) => activeTasks().some((task) => task.taskId === taskId));
  if (lasting.length < kept.length) {
    kept = lasting;
    await browser.storage.session.set({ [KEY]: kept });
  }
  await installRules('privateValues', () => activeTasks().filter(isGated).flatMap(rulesFor));
}

export function holdsPrivateValue(url: string): boolean {
  // A rule takes any separator for one of its own signs, so this must be no narrower.
  const blur = (text: string): string => text.toLowerCase().replace(/[^\w.%-]/g, '^');
  const address = blur(url);
  return kept.some(({ needles }) => needles.some((needle) => address.includes(blur(needle))));
}

function rulesFor(task: Task): Rule[] {
  const inInstruction = parseHosts(task.instruction.replace(/[.:!?](?=\s|$)/g, '')).hosts;
  const named = [...inInstruction.filter((host) => host.includes('.')), ...task.allowedHosts];
  const hosts = [...named, ...currentSettings().allowedHosts].map((host) => host.replace(/^www\.(?=.+\.)/, ''));
  return kept
    .filter(({ taskId }) => taskId === task.taskId)
    .flatMap(({ site, needles }) => needles.map((needle) => privateValueRule(needle, site, hosts, browser.runtime.id)));
}
