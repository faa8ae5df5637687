import type { Json } from '../../core/inbound/json.ts';
import { noticeOf, quarantineNotice, refusalNotice } from '../../core/inbound/notice.ts';
import type { LinkResult } from '../../core/link.ts';
import type { ContentRecord } from '../../core/record.ts';
import { quarantine } from './quarantine.ts';
import type { Sifted } from './sift.ts';

/** What the agent is given of a payload, under the verdict of `record`. */
export async function handOver(
  record: ContentRecord,
  payload: Json,
  { kept, limit = '' }: Sifted,
): Promise<LinkResult<'result.inspect'>> {
  const outcome = { recordId: record.id, verdict: record.integrityVerdict };
  if (!kept) return { ...outcome, notice: refusalNotice(record, limit) };
  if (outcome.verdict === 'blocked')
    return { ...outcome, notice: quarantineNotice(record, await quarantine(record, payload)) };
  return { ...outcome, payload: kept, notice: noticeOf(record) };
}
