import { exportLines } from '../../core/audit/export.ts';
import type { DataStatus } from '../../core/backup/methods.ts';
import type { UiHandlers, UiMethod } from '../../core/ui-messages.ts';
import { takingEffect } from '../apply-settings.ts';
import { withdraw } from '../approvals/queue.ts';
import { showQueue } from '../approvals/start.ts';
import { pendingRequests } from '../approvals/store.ts';
import { audited } from '../audit/log.ts';
import { pageOfLog, verifyAudit, wholeLog } from '../audit/read.ts';
import { announce } from '../messages/announce.ts';
import { socketsOf } from '../pairing/attached.ts';
import { watchForGateways } from '../pairing/watch.ts';
import { dropHarmlessRecords, prune } from '../retention/prune.ts';
import { database } from '../store/database.ts';
import { isStorageFull } from '../store/health.ts';
import { currentSettings } from '../store/workspace.ts';
import { publishPending } from '../tabs/publish.ts';
import { rollCallSoon } from '../tabs/roll-call.ts';
import { tabs } from '../tabs/tab.ts';
import { telemetryStatus } from '../telemetry/send.ts';
import { eraseStore, exportStore, importStore, refuseWhileRunning } from './store.ts';
import { addPiece, expectFile, nextPiece, offer, takeFile } from './transfers.ts';

export const dataHandlers: Pick<UiHandlers, Extract<UiMethod, `audit.${string}` | `data.${string}`>> = {
  'audit.verify': verifyAudit,
  'audit.page': ({ upTo }) => pageOfLog(upTo),
  'audit.export': async ({ format }) => {
    await audited([], [{ kind: 'data', summary: 'The audit log was exported.', details: { format } }], async () => {});
    return offer(exportLines(await wholeLog(), format));
  },
  'data.isFull': isStorageFull,
  'data.status': statusOfData,
  'data.prune': () => prune(currentSettings()),
  'data.freeSpace': dropHarmlessRecords,
  'data.export': async () => offer(await exportStore()),
  'data.download': ({ ticket }) => nextPiece(ticket),
  'data.import': () => {
    refuseWhileRunning();
    return expectFile();
  },
  'data.upload': ({ ticket, text }) => {
    addPiece(ticket, text);
    return null;
  },
  'data.finishImport': ({ ticket }) => replacing(() => importStore(takeFile(ticket))),
  'data.erase': async () => {
    const paired = await database.pairings.toCollection().primaryKeys();
    await replacing(eraseStore);
    for (const socket of paired.flatMap(socketsOf)) socket.close();
    return null;
  },
};

async function statusOfData(): Promise<DataStatus> {
  const counts = await Promise.all(database.tables.map(async (table) => [table.name, await table.count()]));
  const estimate = await navigator.storage.estimate().catch(() => undefined);
  return { rows: Object.fromEntries(counts), bytes: estimate?.usage, telemetry: await telemetryStatus() };
}

/** Brings the open pages in line. They are read afresh, so that a trap that is still open taints the new task. */
async function replacing(replace: () => Promise<void>): Promise<null> {
  for (const tab of tabs.values()) publishPending(tab);
  await takingEffect(async () => {
    await replace();
    for (const tab of tabs.values()) {
      tab.page = undefined;
      rollCallSoon(tab);
    }
  });
  // Nothing waits for the answer to an imported request about a page.
  for (const { id, tabId } of pendingRequests()) if (tabId !== undefined) await withdraw(id);
  await Promise.all([watchForGateways(), showQueue()]);
  for (const topic of ['data', 'dashboard', 'task', 'door', 'memory', 'delegation', 'pairing'] as const)
    announce(topic);
  return null;
}
