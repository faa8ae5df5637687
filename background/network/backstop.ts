import browser from 'webextension-polyfill';
import { isWatched } from '../policy/in-force.ts';
import { ready } from '../ready.ts';
import { currentSettings } from '../store/workspace.ts';
import { activeTasks, suspiciousHosts } from '../tasks/tasks.ts';
import { detourPrefix } from './addresses.ts';
import { CAN_PAUSE_REQUESTS } from './platform.ts';
import { installPrivateValues, privateValuesLoaded } from './private-values.ts';
import { installRules } from './rule-sets.ts';
import { standingRules } from './rules.ts';
import { sealsLoaded, unsealAll } from './seals.ts';

export const backstopReady = (): Promise<unknown> => Promise.all([ready, sealsLoaded, privateValuesLoaded]);

export const isAnyGated = (): boolean => activeTasks().some(isWatched);

/** Brings the rules into line with the tasks and the settings. Resolves when they are in force. */
export async function reconcileBackstop(): Promise<void> {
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
    await installPrivateValues();
  }
  if (!isAnyGated()) await unsealAll();
}
