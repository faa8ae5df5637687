import { isPaused, type Settings } from '../core/settings.ts';
import { announce } from './messages/announce.ts';
import { checkPolicies } from './policy/check.ts';
import { deliverOrders } from './shield/deliver.ts';
import { reconcileEarlyFlags } from './shield/early-flags.ts';
import { changeSettings, currentSettings } from './store/workspace.ts';
import { publishPending, publishSoon } from './tabs/publish.ts';
import { rollCallSoon } from './tabs/roll-call.ts';
import { type Tab, tabs } from './tabs/tab.ts';
import { scheduleLapse } from './tasks/lapse.ts';
import { noticeChanges, tasksApplied } from './tasks/tasks.ts';

/** Resolves once the change holds in the open pages, and for the first text of the next one. */
export async function applySettings(changes: Partial<Settings>, byOperator: boolean): Promise<Settings> {
  await checkPolicies(changes);
  const before = currentSettings();
  const after = await changeSettings(changes, byOperator);
  const detectorChanged = before.detector !== after.detector;
  for (const tab of tabs.values()) {
    if (detectorChanged) assessAfresh(tab);
    publishSoon(tab);
  }
  announce('settings');
  noticeChanges();
  const enginesChanged = before.cedar !== after.cedar || before.opa !== after.opa;
  const affectsAll = detectorChanged || enginesChanged || before.profile !== after.profile;
  const isAffected = (url: string): boolean => affectsAll || isPaused(before, url) !== isPaused(after, url);
  // The flags go first, so that a page that opens meanwhile gets one or the other.
  await reconcileEarlyFlags().finally(() => deliverOrders(isAffected));
  await Promise.all([scheduleLapse(), tasksApplied()]);
  return after;
}

/** An assessment keeps no text, so the frames must send theirs again. */
function assessAfresh(tab: Tab): void {
  publishPending(tab);
  tab.page = undefined;
  rollCallSoon(tab);
}
