import browser from 'webextension-polyfill';
import { createMutex } from '../../../core/util/mutex.ts';
import type { Rule } from './rules.ts';

/** Each set of Chrome rules owns a range of ids, so that a restarted worker knows whose a rule is. */
const RANGE = 100_000;
const FIRST_ID = { standing: 1, privateValues: RANGE, lockdowns: 2 * RANGE, passes: 3 * RANGE, workspaces: 4 * RANGE };
type SetName = keyof typeof FIRST_ID;

interface Installed {
  json: string;
  ids: number[];
}

const installed = new Map<SetName, Installed>();
const serially = createMutex();

/** Swaps a whole set in one step. `rules` is asked when its turn comes, so a burst of changes costs one swap. */
export function installRules(name: SetName, rules: () => Rule[]): Promise<void> {
  return serially(async () => {
    const api = browser.declarativeNetRequest;
    const isLasting = name === 'standing';
    const first = FIRST_ID[name];
    const addRules = rules().map((rule, index) => ({ ...rule, id: first + index }));
    const json = JSON.stringify(addRules);
    if (installed.get(name)?.json === json) return;
    const removeRuleIds =
      installed.get(name)?.ids ??
      (await (isLasting ? api.getDynamicRules() : api.getSessionRules()))
        .map(({ id }) => id)
        .filter((id) => id >= first && id < first + RANGE);
    const change = { removeRuleIds, addRules };
    if (removeRuleIds.length + addRules.length > 0) {
      await (isLasting ? api.updateDynamicRules(change) : api.updateSessionRules(change));
    }
    installed.set(name, { json, ids: addRules.map(({ id }) => id) });
  });
}
