import { originOf } from '../../../core/dashboard/site.ts';
import type { Detection, Page } from '../../../core/dashboard/views.ts';
import type { ContentRecord, Verdict } from '../../../core/model/record.ts';
import { FLAGGED } from '../../../core/protocol/dashboard.ts';
import type { UiParams } from '../../../core/protocol/ui.ts';
import { database } from '../../storage/database.ts';
import { pageOf, timeIn } from './paging.ts';

export function leadReasonOf({ riskSignals, integrityVerdict }: ContentRecord): string {
  return (riskSignals.find(({ severity }) => severity === integrityVerdict) ?? riskSignals[0])?.reason ?? '';
}

/** Only the operator searches the text. Anyone else could read it back by guessing. */
export function listDetections(
  { query = '', verdict, sourceType, before }: UiParams<'dashboard.detections'>,
  searchesText: boolean,
): Promise<Page<Detection>> {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return pageOf({
    before,
    read: (place, limit) => (verdict ? [verdict] : FLAGGED).map((each) => newest(each, timeIn(place), limit)),
    placeOf: ({ capturedAt, id }) => `${capturedAt} ${id}`,
    itemOf(record) {
      if (sourceType && record.sourceType !== sourceType) return undefined;
      const item = detectionOf(record);
      const text = [item.site, item.reason, ...(searchesText ? textsOf(record) : [])].join('\n').toLowerCase();
      return words.every((word) => text.includes(word)) ? item : undefined;
    },
  });
}

async function newest(verdict: Verdict, until: string, limit: number): Promise<ContentRecord[]> {
  const index = () => database.records.where('[integrityVerdict+capturedAt]');
  const sameTime = await index().equals([verdict, until]).toArray();
  return [...sameTime, ...(await index().between([verdict, ''], [verdict, until]).reverse().limit(limit).toArray())];
}

const textsOf = ({ sourceLocator, humanVisibleExcerpt, machineParsedExcerpt, riskSignals }: ContentRecord) => [
  ...[sourceLocator, humanVisibleExcerpt, machineParsedExcerpt],
  ...riskSignals.map(({ excerpt }) => excerpt),
];

function detectionOf(record: ContentRecord): Detection {
  const { id, capturedAt: at, integrityVerdict: verdict, sourceType, sourceLocator } = record;
  return { id, at, verdict, sourceType, site: originOf(sourceLocator), reason: leadReasonOf(record) };
}
