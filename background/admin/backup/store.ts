import { backupLines, readBackup, type Tables } from '../../../core/backup/file.ts';
import { inTurn } from '../../agents/memory/store.ts';
import { resetState } from '../../platform/state.ts';
import { type AuditDraft, audited, endOfLog } from '../../storage/audit-log.ts';
import { database } from '../../storage/database.ts';
import { save } from '../../tasks/persistence.ts';
import { activeTasks, gatewayTasks, stateOf, suspendTasks } from '../../tasks/tasks.ts';
import { betweenSends } from '../telemetry/send.ts';
import { KEY_TABLES, withKeys, withoutKeys } from './keys.ts';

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
      await resetState();
    }),
  );
}
