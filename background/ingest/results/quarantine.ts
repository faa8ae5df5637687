import type { ContentRecord } from '../../../core/model/record.ts';
import { audited } from '../../storage/audit-log.ts';
import { database } from '../../storage/database.ts';

const MAX_KEPT = 200;

/** Keeps a blocked payload for the operator, and returns its size in bytes. */
export async function quarantine({ id, workspaceId, capturedAt }: ContentRecord, payload: unknown): Promise<number> {
  const text = JSON.stringify(payload);
  const bytes = new TextEncoder().encode(text).length;
  const entry = { kind: 'quarantine', subjectId: id, summary: 'A result was put in quarantine.', details: { bytes } };
  await audited([database.quarantine], [entry], async () => {
    await database.quarantine.put({ id, workspaceId, capturedAt, text });
    const older = await database.quarantine.orderBy('capturedAt').reverse().offset(MAX_KEPT).primaryKeys();
    await database.quarantine.bulkDelete(older);
  });
  return bytes;
}
