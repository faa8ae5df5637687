import { originOf } from '../../../core/dashboard/site.ts';
import type { Page, Quarantined } from '../../../core/dashboard/views.ts';
import { type AuditDraft, audited } from '../../storage/audit-log.ts';
import { database } from '../../storage/database.ts';
import { leadReasonOf } from './detections.ts';
import { pageOf, timeIn } from './paging.ts';

const DEEDS = { inspect: 'inspected', release: 'released', delete: 'deleted' };

export async function listQuarantine(before: string | undefined): Promise<Page<Quarantined>> {
  const index = () => database.quarantine.where('capturedAt');
  const { items: rows, next } = await pageOf({
    before,
    read: (place, limit) => [
      index().equals(timeIn(place)).toArray(),
      index().below(timeIn(place)).reverse().limit(limit).toArray(),
    ],
    placeOf: ({ capturedAt, id }) => `${capturedAt} ${id}`,
    itemOf: (row) => row,
  });
  const records = await database.records.bulkGet(rows.map(({ id }) => id));
  const items = rows.map(({ id, capturedAt, text, review }, at) => {
    const record = records[at];
    return {
      ...{ id, at: capturedAt, bytes: new Blob([text]).size, isReleased: review === 'release' },
      site: record ? originOf(record.sourceLocator) : 'Its record is no longer kept',
      reason: record ? leadReasonOf(record) : '',
    };
  });
  return { items, next };
}

/** For an authenticated operator alone. Returns the payload, or null if it is gone. */
export function reviewQuarantined(id: string, action: keyof typeof DEEDS): Promise<string | null> {
  const audit: AuditDraft[] = [];
  return audited([database.quarantine], audit, async () => {
    const row = await database.quarantine.get(id);
    if (!row) return null;
    if (row.review && action === 'inspect') return row.text;
    const details = { action, isFirst: !row.review, workspaceId: row.workspaceId };
    const summary = `The operator ${DEEDS[action]} a quarantined result.`;
    audit.push({ kind: 'quarantine_review', subjectId: id, summary, details });
    if (action === 'delete') await database.quarantine.delete(id);
    else await database.quarantine.put({ ...row, review: action });
    return row.text;
  });
}
