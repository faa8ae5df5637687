import browser from 'webextension-polyfill';
import { backupLines, readBackup, type Tables } from '../../core/backup/file.ts';
import { loadRequests } from '../approvals/store.ts';
import { type AuditDraft, audited, endOfLog } from '../audit/log.ts';
import { loadCallCounts } from '../delegation/caps.ts';
import { forgetSealKey } from '../memory/seal.ts';
import { forgetIndexes, inTurn } from '../memory/store.ts';
import { loadRuns } from '../runs/runs.ts';
import { database } from '../store/database.ts';
import { loadFalseAlarms } from '../store/false-alarms.ts';
import { loadWorkspace } from '../store/workspace.ts';
import { save } from '../tasks/persistence.ts';
import { activeTasks, gatewayTasks, loadTasks, stateOf, suspendTasks } from '../tasks/tasks.ts';
import { betweenSends } from '../telemetry/send.ts';
import { KEY_TABLES, withKeys, withoutKeys } from './keys.ts';

/** What session storage holds of the tasks and requests that are replaced. */
const SESSION_NAMES = /^(?:provenance:|unsaved:|approval[:-])/;

const tableNames = (): string[] => database.tables.map(({ name }) => name);

/** Every table as it was at one moment. */
export async function exportStore(): Promise<Iterable<string>> {
  const entry = { kind: 'data', summary: 'Everything was exported.' };
  await save(
    activeTasks().map(({ taskId }) => stateOf(taskId)),
    [entry],
  );
  const tables: Tables = {};
  await inTurn(async () => {
    const stored = await database.transaction('r', database.tables, () =>
      Promise.all(database.tables.map((table) => table.toArray())),
    );
    for (const [at, name] of tableNames().entries()) tables[name] = await withoutKeys(name, stored[at] ?? []);
  });
  return backupLines(tables, new Date().toISOString());
}

export async function importStore(text: string): Promise<void> {
  const read = readBackup(text, tableNames());
  // Without its key, an approval that was used since the export cannot be used again.
  const tables: Tables = { approvalKeys: [] };
  for (const [name, rows] of Object.entries(read))
    if (!KEY_TABLES.includes(name)) tables[name] = await withKeys(name, rows);
  await replace(tables, 'Everything was replaced by an import.');
}

export const eraseStore = (): Promise<void> =>
  replace(Object.fromEntries(tableNames().map((name) => [name, []])), 'Everything was erased.');

export function refuseWhileRunning(): void {
  if (gatewayTasks().length > 0) throw new Error('A gateway is running. Stop it first.');
}

/** All or nothing. The first new entry names the end of the log that it replaces. */
function replace(tables: Tables, summary: string): Promise<void> {
  const audit: AuditDraft[] = [];
  const write = async (): Promise<void> => {
    const { sequence, hash } = await endOfLog('head');
    audit.push({ kind: 'data', summary, details: { replacedEntries: sequence, replacedHash: hash } });
    for (const [name, rows] of Object.entries(tables)) {
      await database.table(name).clear();
      await database.table(name).bulkAdd(rows);
    }
  };
  return betweenSends(() =>
    inTurn(async () => {
      refuseWhileRunning();
      const resume = suspendTasks('they are being replaced');
      await audited(database.tables, audit, write).catch((error: unknown) => {
        resume();
        throw error;
      });
      await reload();
    }),
  );
}

async function reload(): Promise<void> {
  forgetSealKey();
  forgetIndexes();
  const { session } = browser.storage;
  await session.remove(Object.keys(await session.get(null)).filter((name) => SESSION_NAMES.test(name)));
  await Promise.all([loadWorkspace(), loadTasks().then(loadRuns), loadFalseAlarms(), loadCallCounts(), loadRequests()]);
}
