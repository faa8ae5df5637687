import type { AuditEntry } from '../../../core/audit/chain.ts';
import { logsAddress, logsRequest, type TelemetryStatus } from '../../../core/audit/otlp.ts';
import { createMutex } from '../../../core/util/mutex.ts';
import { announce } from '../../platform/announce.ts';
import { endOfLog } from '../../storage/audit-log.ts';
import { database, type TelemetryCursor } from '../../storage/database.ts';
import { currentSettings } from '../../storage/workspaces.ts';

const BATCH_SIZE = 200;
const TIMEOUT_MS = 10_000;
const FIRST_WAIT_MS = 30_000;
const LONGEST_WAIT_MS = 3_600_000;

type Answer = { outcome: 'taken' | 'rejected' } | { outcome: 'failed'; problem: string; waitMs?: number };

/** One at a time, so that a batch is not sent twice. */
export const betweenSends = createMutex();

/** The queue is the audit log beyond a cursor. Returns when to try again, if the collector is down. */
export const sendWaiting = (): Promise<number | undefined> => betweenSends(drain);

export async function telemetryStatus(): Promise<TelemetryStatus | null> {
  const cursor = await currentCursor();
  if (!cursor) return null;
  const { sent, lost, problem, retryAt } = cursor;
  return { waiting: (await endOfLog('head')).sequence - sent, lost, problem, retryAt };
}

async function currentCursor(): Promise<TelemetryCursor | undefined> {
  const endpoint = currentSettings().otlpEndpoint;
  if (!endpoint) return undefined;
  const stored = await database.telemetry.get('otlp');
  const { sequence: pruned } = await endOfLog('checkpoint');
  if (stored?.endpoint !== endpoint) {
    return {
      id: 'otlp',
      endpoint,
      instanceId: stored?.instanceId ?? crypto.randomUUID(),
      sent: pruned,
      lost: 0,
      failures: 0,
    };
  }
  return { ...stored, sent: Math.max(stored.sent, pruned), lost: stored.lost + Math.max(0, pruned - stored.sent) };
}

async function drain(): Promise<number | undefined> {
  for (let cursor = await currentCursor(); cursor; cursor = await currentCursor()) {
    // A wait that is too long means that the clock was put back.
    const wait = (cursor.retryAt ?? 0) - Date.now();
    if (wait > 0 && wait <= LONGEST_WAIT_MS) return cursor.retryAt;
    const batch = await database.audit.where('sequence').above(cursor.sent).limit(BATCH_SIZE).toArray();
    if (batch.length === 0) break;
    await database.telemetry.put(advanced(cursor, batch, await post(cursor, batch)));
    announce('data');
  }
  return undefined;
}

function advanced(cursor: TelemetryCursor, batch: AuditEntry[], answer: Answer): TelemetryCursor {
  if (answer.outcome === 'failed') {
    // The jitter keeps a fleet from coming back all at once.
    const backOff = FIRST_WAIT_MS * 2 ** cursor.failures * (1 + Math.random() / 4);
    const retryAt = Date.now() + Math.min(Math.max(Math.round(backOff), answer.waitMs ?? 0), LONGEST_WAIT_MS);
    return { ...cursor, failures: cursor.failures + 1, problem: answer.problem, retryAt };
  }
  const lost = cursor.lost + (answer.outcome === 'rejected' ? batch.length : 0);
  return {
    ...cursor,
    sent: batch.at(-1)?.sequence ?? cursor.sent,
    lost,
    failures: 0,
    problem: undefined,
    retryAt: undefined,
  };
}

async function post({ endpoint, instanceId }: TelemetryCursor, batch: AuditEntry[]): Promise<Answer> {
  const response = await fetch(logsAddress(endpoint), {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(logsRequest(batch, instanceId)),
    credentials: 'omit',
    redirect: 'error',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => undefined);
  if (!response)
    return { outcome: 'failed', problem: 'The collector could not be reached, or answered with a redirect.' };
  response.body?.cancel().catch(() => {});
  if (response.ok) return { outcome: 'taken' };
  // OTLP forbids sending such a batch again. Any other refusal may be mended at the collector.
  if (response.status === 400) return { outcome: 'rejected' };
  const retryAfter = response.headers.get('retry-after') ?? '';
  const waitMs = Number(retryAfter) * 1000 || Date.parse(retryAfter) - Date.now() || 0;
  return { outcome: 'failed', problem: `The collector answered with status ${response.status}.`, waitMs };
}
