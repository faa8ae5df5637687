import { RULE_NAMES } from '../model/decision.ts';
import { VERDICTS } from '../model/record.ts';
import type { AuditEntry } from './chain.ts';

export interface TelemetryStatus {
  /** Entries that the collector has yet to get. */
  waiting: number;
  /** Entries that were pruned before they were sent, or that the collector rejected. */
  lost: number;
  problem?: string | undefined;
  /** In milliseconds. */
  retryAt?: number | undefined;
}

const OWN_WORD = /^[a-z_]{1,40}$/;
const ID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;
const matches = (pattern: RegExp) => (value: unknown) => typeof value === 'string' && pattern.test(value);
const oneOf = (words: readonly string[]) => (value: unknown) => words.includes(value as string);
const isFlag = (value: unknown) => typeof value === 'boolean';

/** All of the details that may leave. A summary or a host can quote a page, so neither is here. */
const SENT_DETAILS: Record<string, (value: unknown) => boolean> = {
  verdict: oneOf(VERDICTS),
  highestObservedRisk: oneOf(VERDICTS),
  decision: oneOf(['allow', 'ask', 'deny']),
  rule: oneOf(RULE_NAMES),
  event: matches(OWN_WORD),
  effect: matches(OWN_WORD),
  tier: matches(OWN_WORD),
  mode: matches(OWN_WORD),
  remote: isFlag,
  isTainted: isFlag,
  byOperator: isFlag,
};

const INFO = { severityNumber: 9, severityText: 'INFO' };
const WARN = { severityNumber: 13, severityText: 'WARN' };

function attribute([key, value]: [string, unknown]) {
  if (typeof value === 'boolean') return { key, value: { boolValue: value } };
  return { key, value: typeof value === 'number' ? { intValue: String(value) } : { stringValue: String(value) } };
}

function logRecordOf({ sequence, at, kind, taskId, subjectId, details = {}, hash }: AuditEntry) {
  const eventName = `sightline.${OWN_WORD.test(kind) ? kind : 'event'}`;
  const fields = [
    ...Object.entries({ sequence, hash }),
    ...Object.entries({ taskId, subjectId }).filter(([, id]) => matches(ID)(id)),
    ...Object.entries(SENT_DETAILS).flatMap(([name, isSent]) => (isSent(details[name]) ? [[name, details[name]]] : [])),
  ];
  const isWarning = ['taint', 'denial', 'quarantine'].includes(kind) || details.decision === 'deny';
  return {
    timeUnixNano: String(BigInt(Date.parse(at) || 0) * 1_000_000n),
    ...(isWarning ? WARN : INFO),
    eventName,
    body: { stringValue: eventName },
    attributes: fields.map(([name, value]) => attribute([`sightline.${name}`, value])),
  };
}

/** An `ExportLogsServiceRequest` in OTLP's JSON encoding. */
export function logsRequest(entries: readonly AuditEntry[], instanceId: string) {
  const attributes = Object.entries({ 'service.name': 'sightline', 'service.instance.id': instanceId }).map(attribute);
  const scopeLogs = [{ scope: { name: 'sightline.audit' }, logRecords: entries.map(logRecordOf) }];
  return { resourceLogs: [{ resource: { attributes }, scopeLogs }] };
}

export const logsAddress = (endpoint: string): string =>
  `${endpoint.replace(/(?<!\/)\/+$/, '').replace(/\/v1\/logs$/, '')}/v1/logs`;
