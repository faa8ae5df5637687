import browser from 'webextension-polyfill';
import { isWatched } from '../../decisions/engines/in-force.ts';
import { stateFailure } from '../../platform/state.ts';
import { currentSettings, settingsOf } from '../../storage/workspaces.ts';
import { boundTabs } from '../../tasks/tab-tasks.ts';
import { activeTasks, gatewayTasks, suspiciousHosts } from '../../tasks/tasks.ts';
import { detourPrefix } from './addresses.ts';
import { liftAllLockdowns } from './lockdown.ts';
import { CAN_PAUSE_REQUESTS } from './platform.ts';
import { installPrivateValues } from './private-values.ts';
import { installRules } from './rule-sets.ts';
import { deniedInTabsRule, type Rule, standingRules } from './rules.ts';

const NO_TAB = -1;

export const isAnyGated = (): boolean => activeTasks().some(isWatched);

/** A run's workspace may deny further hosts. A service worker's request belongs to no tab, so it is stopped for all. */
function workspaceRules(): Rule[] {
  return gatewayTasks().flatMap((task) => {
    const hosts = settingsOf(task).deniedHosts.filter((host) => !currentSettings().deniedHosts.includes(host));
    const tabIds = boundTabs().flatMap(([tabId, taskId]) => (taskId === task.taskId ? [tabId] : []));
    return hosts.length > 0 && tabIds.length > 0
      ? [deniedInTabsRule(hosts, [...tabIds, NO_TAB], browser.runtime.id)]
      : [];
  });
}

/** Brings the rules into line with the tasks and the settings. Resolves when they are in force. */
export async function reconcileBackstop(): Promise<void> {
  // The rules that stand say more than settings that could not be read.
  if (stateFailure()) return;
  if (!CAN_PAUSE_REQUESTS) {
    await installRules('standing', () =>
      standingRules({
        isGated: isAnyGated(),
        deniedHosts: currentSettings().deniedHosts,
        suspiciousHosts: suspiciousHosts(),
        detourPrefix: detourPrefix(),
        extensionId: browser.runtime.id,
      }),
    );
    await Promise.all([installPrivateValues(), installRules('workspaces', workspaceRules)]);
  }
  if (!isAnyGated()) await liftAllLockdowns();
}
