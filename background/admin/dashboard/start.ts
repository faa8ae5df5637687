import { Dexie } from 'dexie';
import { announce } from '../../platform/announce.ts';
import { whenReady } from '../../platform/state.ts';
import { database } from '../../storage/database.ts';
import { onRead } from '../../tasks/tasks.ts';
import { logOnce } from './log-once.ts';
import { catchUpTallies } from './tallies.ts';

const QUIET_MS = 500;

let timer: ReturnType<typeof setTimeout> | undefined;

export function startDashboard(): void {
  whenReady(catchUpTallies);
  const watched = [database.audit, database.quarantine].map(({ name }) => `idb://${database.name}/${name}/`);
  Dexie.on('storagemutated', (parts) => {
    if (!timer && watched.some((part) => part in parts)) timer = setTimeout(refresh, QUIET_MS);
  });
  // A trap is logged under its task as a taint. This puts milder content on the timeline too.
  onRead(({ task: { taskId } }, { recordId, locator, verdict }) => {
    if (verdict !== 'caution' || locator === '') return;
    const summary = 'The task read content that needs caution.';
    logOnce({ kind: 'caution', taskId, subjectId: recordId, summary, details: { locator } }).catch(console.error);
  });
}

function refresh(): void {
  timer = undefined;
  announce('dashboard');
  // Counted now, before retention can take the entries away.
  catchUpTallies().catch(console.error);
}
