import { exportLines } from '../../../core/audit/export.ts';
import type { DataStatus } from '../../../core/protocol/backup.ts';
import type { UiHandlers, UiMethod } from '../../../core/protocol/ui.ts';
import { showQueue } from '../../admin/approvals/indicators.ts';
import { eraseStore, exportStore, importStore, refuseWhileRunning } from '../../admin/backup/store.ts';
import { addPiece, expectFile, nextPiece, offer, takeFile } from '../../admin/backup/transfers.ts';
import { dropHarmlessRecords, prune } from '../../admin/retention/prune.ts';
import { takingEffect } from '../../admin/settings/apply.ts';
import { telemetryStatus } from '../../admin/telemetry/send.ts';
import { withdraw } from '../../decisions/approvals/queue.ts';
import { pendingRequests } from '../../decisions/approvals/store.ts';
import { pollFramesSoon } from '../../ingest/pages/poll-frames.ts';
import { publishPending } from '../../ingest/tabs/publish.ts';
import { tabs } from '../../ingest/tabs/tab.ts';
import { announce } from '../../platform/announce.ts';
import { logEvent } from '../../storage/audit-log.ts';
import { pageOfLog, verifyAudit, wholeLog } from '../../storage/audit-reading.ts';
import { database } from '../../storage/database.ts';
import { isStorageFull } from '../../storage/health.ts';
import { currentSettings } from '../../storage/workspaces.ts';
import { socketsOf } from '../pairing/attached.ts';
import { watchForGateways } from '../pairing/watch.ts';

export const dataHandlers: Pick<UiHandlers, Extract<UiMethod, `audit.${string}` | `data.${string}`>> = {
  'audit.verify': verifyAudit,
  'audit.page': ({ upTo }) => pageOfLog(upTo),
  'audit.export': async ({ format }) => {
    await logEvent({ kind: 'data', summary: 'The audit log was exported.', details: { format } });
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
      pollFramesSoon(tab);
    }
  });
  // Nothing waits for the answer to an imported request about a page.
  for (const { id, tabId } of pendingRequests()) if (tabId !== undefined) await withdraw(id);
  await Promise.all([watchForGateways(), showQueue()]);
  for (const topic of ['data', 'dashboard', 'task', 'door', 'memory', 'delegation', 'pairing'] as const)
    announce(topic);
  return null;
}
