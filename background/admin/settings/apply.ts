import { isPaused, type Settings } from '../../../core/settings.ts';
import { checkPolicies } from '../../decisions/engines/check.ts';
import { pollFramesSoon } from '../../ingest/pages/poll-frames.ts';
import { deliverOrders } from '../../ingest/shield/deliver.ts';
import { reconcileEarlyFlags } from '../../ingest/shield/early-flags.ts';
import { publishPending, publishSoon } from '../../ingest/tabs/publish.ts';
import { type Tab, tabs } from '../../ingest/tabs/tab.ts';
import { announce } from '../../platform/announce.ts';
import { changeSettings, listWorkspaces, settingsOf, WORKSPACE_ID } from '../../storage/workspaces.ts';
import { scheduleLapse } from '../../tasks/lapse.ts';
import { noticeChanges, taskForTab, tasksApplied } from '../../tasks/tasks.ts';

const AFFECT_EVERY_PAGE = ['detector', 'cedar', 'opa', 'profile'] as const;

/** Resolves once the change holds in the open pages, and for the first text of the next one. */
export async function applySettings(
  changes: Partial<Settings>,
  byOperator: boolean,
  workspaceId = WORKSPACE_ID,
): Promise<Settings> {
  await checkPolicies(changes);
  return takingEffect(() => changeSettings(changes, byOperator, workspaceId));
}

/** Runs anything that alters settings, in whichever workspaces, and brings the open pages in line. */
export async function takingEffect<Result>(alter: () => Promise<Result>): Promise<Result> {
  const earlier = listWorkspaces().map(({ id }) => ({ id, before: settingsOf(id) }));
  const result = await alter();
  const pairs = earlier.map(({ id, before }) => ({ id, before, after: settingsOf(id) }));
  for (const tab of tabs.values()) {
    const own = pairs.find(({ id }) => id === taskForTab(tab.id).workspaceId);
    if (own && own.before.detector !== own.after.detector) assessAfresh(tab);
    publishSoon(tab);
  }
  announce('settings');
  noticeChanges();
  const isAffected = (url: string): boolean =>
    pairs.some(
      ({ before, after }) =>
        AFFECT_EVERY_PAGE.some((name) => before[name] !== after[name]) ||
        isPaused(before, url) !== isPaused(after, url),
    );
  // The flags go first, so that a page that opens meanwhile gets one or the other.
  await reconcileEarlyFlags().finally(() => deliverOrders(isAffected));
  await Promise.all([scheduleLapse(), tasksApplied()]);
  return result;
}

/** An assessment keeps no text, so the frames must send theirs again. */
function assessAfresh(tab: Tab): void {
  publishPending(tab);
  tab.page = undefined;
  pollFramesSoon(tab);
}
