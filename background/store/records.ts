import { lastingVerdict } from '../../core/assessment/verdict.ts';
import { type ContentRecord, isFlaggedOnlyByAddress } from '../../core/record.ts';
import { type AuditDraft, audited } from '../audit/log.ts';
import { database } from './database.ts';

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
}
