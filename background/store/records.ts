import { Dexie } from 'dexie';
import { lastingVerdict } from '../../core/assessment/verdict.ts';
import { type ContentRecord, isFlaggedOnlyByAddress, VERDICTS, type Verdict } from '../../core/record.ts';
import { type AuditDraft, audited } from '../audit/log.ts';
import { database } from './database.ts';

/** For each verdict apart, so that ordinary browsing never pushes out the evidence of a trap. */
export const RECORDS_KEPT_PER_VERDICT = 5000;
const WRITES_BETWEEN_PRUNING = 200;

let writes = 0;

export async function saveRecord(record: ContentRecord): Promise<void> {
  const verdict = lastingVerdict(record);
  const audit: AuditDraft[] = [];
  await audited([database.records], audit, async () => {
    await database.records.put(record);
    if (verdict === 'trusted') return;
    const logged = await database.audit.where('subjectId').equals(record.id).toArray();
    if (logged.some(({ kind, details }) => kind === 'verdict' && details?.verdict === verdict)) return;
    const details = {
      verdict,
      locator: record.sourceLocator,
      contentHash: record.contentHash,
      ...(isFlaggedOnlyByAddress(record) && { isFromLink: true }),
    };
    audit.push({ kind: 'verdict', subjectId: record.id, summary: `Content got the verdict ${verdict}.`, details });
  });
  if (writes++ % WRITES_BETWEEN_PRUNING === 0) await pruneRecords(RECORDS_KEPT_PER_VERDICT);
}

export async function pruneRecords(keptPerVerdict: number): Promise<void> {
  await database.transaction('rw', database.records, async () => {
    for (const verdict of VERDICTS) {
      const excess = (await oldestFirst(verdict).count()) - keptPerVerdict;
      if (excess > 0) await database.records.bulkDelete(await oldestFirst(verdict).limit(excess).primaryKeys());
    }
  });
}

function oldestFirst(verdict: Verdict) {
  const index = database.records.where('[integrityVerdict+capturedAt]');
  return index.between([verdict, Dexie.minKey], [verdict, Dexie.maxKey]);
}
