import { followUpRequests } from '../../decisions/approvals/follow-up.ts';
import { whenReady } from '../../platform/state.ts';
import { onPrivateValues, onTasksChanged } from '../../tasks/tasks.ts';
import { reconcileBackstop } from './backstop.ts';
import { answerDetours } from './detour.ts';
import { watchDownloads } from './downloads.ts';
import { pauseRequests } from './listener.ts';
import { liftLockdownOnLeaving } from './lockdown.ts';
import { installPasses } from './passes.ts';
import { CAN_PAUSE_REQUESTS } from './platform.ts';
import { keepPrivateValues } from './private-values.ts';
import { settleHolds } from './release.ts';

/** Must run in the background's first turn. */
export function guardNetwork(): void {
  if (CAN_PAUSE_REQUESTS) pauseRequests();
  else {
    answerDetours();
    onPrivateValues((taskId, site, values) => keepPrivateValues(taskId, site, values).catch(console.error));
    installPasses().catch(console.error);
  }
  watchDownloads();
  liftLockdownOnLeaving();
  onTasksChanged(reconcileBackstop);
  followUpRequests(settleHolds);
  whenReady(reconcileBackstop);
}
