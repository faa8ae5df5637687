import * as v from 'valibot';
import { safeJson } from '../text/safe-json.ts';
import type { AuditEntry, AuditHead } from './chain.ts';
import { COLUMNS, csvReader, csvRow } from './csv.ts';
import { AuditEntrySchema, type AuditHeader, AuditHeaderSchema } from './schema.ts';
import { type AuditVerification, ChainVerifier } from './verify.ts';

export const AUDIT_FORMATS = ['jsonl', 'csv'] as const;
export type AuditFormat = (typeof AUDIT_FORMATS)[number];

export interface AuditLog {
  checkpoint: AuditHead;
  head: AuditHead;
  entries: readonly AuditEntry[];
}

export interface CheckedExport extends Pick<AuditLog, 'checkpoint' | 'head'> {
  verification: AuditVerification;
}

/** Each line has its ending. */
export function* exportLines({ checkpoint, head, entries }: AuditLog, format: AuditFormat): Generator<string> {
  const header: AuditHeader = { format: 'sightline-audit', version: 1, checkpoint, head };
  if (format === 'jsonl') {
    yield `${safeJson(header)}\n`;
    for (const entry of entries) yield `${safeJson(entry)}\n`;
    return;
  }
  // Without the mark, Excel does not take the file for UTF-8.
  yield `\ufeff${COLUMNS.join(',')}\r\n`;
  yield `${csvRow({ kind: 'header', summary: 'Where this export begins and ends.', details: header })}\r\n`;
  for (const entry of entries) yield `${csvRow(entry)}\r\n`;
}

/** Keeps one line at a time. Throws if the lines are not an export at all. */
export async function checkExport(
  lines: AsyncIterable<string> | Iterable<string>,
  onEntry: (entry: AuditEntry) => void = () => {},
): Promise<CheckedExport> {
  let read: ((line: string) => unknown) | undefined;
  let opened: { header: AuditHeader; verifier: ChainVerifier } | undefined;
  for await (const raw of lines) {
    const line = raw.replace(/^\ufeff/, '');
    if (/^[\s,;"]*$/.test(line) || (!read && /^sep=.$/.test(line))) continue;
    if (!read) {
      read = csvReader(line);
      if (read) continue;
      read = JSON.parse;
    }
    const value = attempt(read, line);
    if (!opened) {
      const header = headerOf(value);
      opened = { header, verifier: new ChainVerifier(header.head, header.checkpoint) };
    } else if (v.is(AuditEntrySchema, value)) {
      opened.verifier.add(value as AuditEntry);
      onEntry(value as AuditEntry);
    } else opened.verifier.addUnreadable();
  }
  if (!opened) throw new Error('It is empty.');
  return { checkpoint: opened.header.checkpoint, head: opened.header.head, verification: opened.verifier.result() };
}

function attempt(read: (line: string) => unknown, line: string): unknown {
  try {
    return read(line);
  } catch {
    return undefined;
  }
}

function headerOf(value: unknown): AuditHeader {
  const header = v.is(v.object({ kind: v.literal('header'), details: v.unknown() }), value) ? value.details : value;
  if (v.is(AuditHeaderSchema, header)) return header;
  if (v.is(v.object({ format: v.literal('sightline-audit'), version: v.pipe(v.number(), v.minValue(2)) }), header)) {
    throw new Error(`It is in format ${header.version}, which needs a newer Sightline.`);
  }
  throw new Error('It does not begin with the header of an audit export. Use the file as Sightline saved it.');
}
