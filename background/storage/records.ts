import { lastingVerdict } from '../../core/assessment/verdict.ts';
import {
  type ContentRecord,
  isFlaggedOnlyByAddress,
  VERIFICATION_LEVELS,
  type VerificationLevel,
} from '../../core/model/record.ts';
import { type AuditDraft, audited } from './audit-log.ts';
import { database } from './database.ts';

/** Only a trusted record can be verified, and its level never falls while it stays so. */
function verified(record: ContentRecord, level: VerificationLevel): ContentRecord {
  const isRaised = VERIFICATION_LEVELS.indexOf(level) > VERIFICATION_LEVELS.indexOf(record.verificationStatus);
  return isRaised && lastingVerdict(record) === 'trusted' ? { ...record, verificationStatus: level } : record;
}

export async function raiseVerification(ids: string[], level: VerificationLevel): Promise<void> {
  await database.records
    .where('id')
    .anyOf(ids)
    .modify((record) => void Object.assign(record, verified(record, level)));
}

export async function saveRecord(record: ContentRecord): Promise<void> {
  const verdict = lastingVerdict(record);
  const audit: AuditDraft[] = [];
  await audited([database.records], audit, async () => {
    const earlier = await database.records.get(record.id);
    await database.records.put(verified(record, earlier?.verificationStatus ?? 'unverified'));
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
