import browser from 'webextension-polyfill';
import { parseHosts } from '../../../core/hosts.ts';
import { isGated, type Task } from '../../../core/model/task.ts';
import { sessionValue } from '../../platform/session.ts';
import { currentSettings } from '../../storage/workspaces.ts';
import { activeTasks } from '../../tasks/tasks.ts';
import { MIN_VALUE_LENGTH, needlesOf } from './needles.ts';
import { installRules } from './rule-sets.ts';
import { privateValueRule, type Rule } from './rules.ts';

/** A value takes up to 14 rules, and Chrome allows 5,000. */
const MAX_VALUES = 250;

interface Kept {
  taskId: string;
  site: string;
  needles: string[];
}

/** Newest first. Session storage and session rules never reach the disk. */
const kept = sessionValue<Kept[]>('private-values', []);

/** Values are kept while their task is not gated too, since the next page may taint it. */
export async function keepPrivateValues(taskId: string, site: string, values: readonly string[]): Promise<void> {
  const fresh = values
    .filter((value) => value.length >= MIN_VALUE_LENGTH)
    .slice(-MAX_VALUES)
    .map((value) => ({ taskId, site, needles: needlesOf(value) }));
  const byIdentity = new Map(
    [...fresh, ...kept.get()].map((each) => [`${each.taskId} ${each.site} ${each.needles[0]}`, each]),
  );
  await Promise.all([kept.set([...byIdentity.values()].slice(0, MAX_VALUES)), installPrivateValues()]);
}

export async function installPrivateValues(): Promise<void> {
  const lasting = kept.get().filter(({ taskId }) => activeTasks().some((task) => task.taskId === taskId));
  if (lasting.length < kept.get().length) await kept.set(lasting);
  await installRules('privateValues', () => activeTasks().filter(isGated).flatMap(rulesFor));
}

export function holdsPrivateValue(url: string): boolean {
  // A rule takes any separator for one of its own signs, so this must be no narrower.
  const blur = (text: string): string => text.toLowerCase().replace(/[^\w.%-]/g, '^');
  const address = blur(url);
  return kept.get().some(({ needles }) => needles.some((needle) => address.includes(blur(needle))));
}

function rulesFor(task: Task): Rule[] {
  const inInstruction = parseHosts(task.instruction.replace(/[.:!?](?=\s|$)/g, '')).hosts;
  const named = [...inInstruction.filter((host) => host.includes('.')), ...task.allowedHosts];
  const hosts = [...named, ...currentSettings().allowedHosts].map((host) => host.replace(/^www\.(?=.+\.)/, ''));
  return kept
    .get()
    .filter(({ taskId }) => taskId === task.taskId)
    .flatMap(({ site, needles }) => needles.map((needle) => privateValueRule(needle, site, hosts, browser.runtime.id)));
}
