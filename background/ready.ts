import { loadRequests } from './approvals/store.ts';
import { loadCallCounts } from './delegation/caps.ts';
import { loadManaged } from './managed/store.ts';
import { loadRuns } from './runs/runs.ts';
import { loadRestored } from './shield/restored.ts';
import { loadFalseAlarms } from './store/false-alarms.ts';
import { loadWorkspace } from './store/workspace.ts';
import { loadMemories } from './tabs/memory.ts';
import { loadOpenPages } from './tasks/open-pages.ts';
import { loadTabTasks } from './tasks/tab-tasks.ts';
import { loadTasks } from './tasks/tasks.ts';

/** Every event waits on this one promise, which keeps them in order. A broken store must not stop the checking. */
export const ready: Promise<unknown> = Promise.all([
  loadWorkspace().catch(console.error),
  loadManaged().catch(console.error),
  loadTasks().then(loadRuns).catch(console.error),
  loadTabTasks().catch(console.error),
  loadOpenPages().catch(console.error),
  loadFalseAlarms().catch(console.error),
  loadMemories().catch(console.error),
  loadCallCounts().catch(console.error),
  loadRequests().catch(console.error),
  loadRestored().catch(console.error),
]);

export function whenReady(work: () => unknown): void {
  ready.then(work).catch(console.error);
}
