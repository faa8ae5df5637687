import type { Source } from '../../../core/assessment/to-record.ts';
import { Findings } from '../../../core/inbound/findings.ts';
import { type Judged, judgeResult } from '../../../core/inbound/judge.ts';
import { OverLimit } from '../../../core/inbound/limits.ts';
import { checkSize } from '../../../core/inbound/measure.ts';
import type { Json } from '../../../core/util/json.ts';
import { alarmSite, isFalseAlarm } from '../../storage/false-alarms.ts';
import { settingsOf } from '../../storage/workspaces.ts';

export interface Sanitised extends Judged {
  /** As the agent may have it, unless the record is blocked. Unset if it is over a limit. */
  kept?: Json;
  /** Which limit that is. */
  limit?: string;
}

/** Makes the record of a payload. `cut` reads it into the findings, and returns the same object if nothing is to go. */
export async function sanitise(
  origin: Omit<Source, 'id' | 'capturedAt'>,
  payload: Json,
  cut: (findings: Findings) => Promise<Json>,
): Promise<Sanitised> {
  const source = { ...origin, id: crypto.randomUUID(), capturedAt: new Date().toISOString() };
  const settings = settingsOf(origin);
  const site = alarmSite(origin.sourceLocator);
  const isExcused = (digest: string): boolean => isFalseAlarm(site, digest);
  try {
    checkSize(payload);
    const findings = new Findings();
    const kept = await cut(findings);
    return { ...judgeResult(source, findings, settings, { wasCut: kept !== payload, isExcused }), kept };
  } catch (error) {
    if (!(error instanceof OverLimit)) throw error;
    const unread = new Findings();
    unread.gaps.add(error.message);
    return { ...judgeResult(source, unread, settings, { wasCut: false }), limit: error.message };
  }
}
