import { noticeOf, quarantineNotice, refusalNotice } from '../../../core/inbound/notice.ts';
import type { ContentRecord } from '../../../core/model/record.ts';
import type { LinkResult } from '../../../core/protocol/link.ts';
import type { Json } from '../../../core/util/json.ts';
import type { Sanitised } from './assess.ts';
import { quarantine } from './quarantine.ts';

/** What the agent is given of a payload, under the verdict of `record`. */
export async function handOver(
  record: ContentRecord,
  payload: Json,
  { kept, limit = '' }: Sanitised,
): Promise<LinkResult<'result.inspect'>> {
  const outcome = { recordId: record.id, verdict: record.integrityVerdict };
  if (!kept) return { ...outcome, notice: refusalNotice(record, limit) };
  if (outcome.verdict === 'blocked')
    return { ...outcome, notice: quarantineNotice(record, await quarantine(record, payload)) };
  return { ...outcome, payload: kept, notice: noticeOf(record) };
}
