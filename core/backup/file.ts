import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import * as v from 'valibot';
import { type AuditEntry, type AuditHead, EMPTY_HEAD } from '../audit/chain.ts';
import { describeVerification, verifyChain } from '../audit/verify.ts';
import { safeJson } from '../text/safe-json.ts';
import { ROW_SCHEMAS } from './rows.ts';
import { decodeValue, encodeValue } from './values.ts';

export const BACKUP_VERSION = 1;

/** Rows, by the name of their table. */
export type Tables = Record<string, unknown[]>;

const KindSchema = v.object({ format: v.literal('sightline-backup'), version: v.number() });
const BodySchema = v.object({ tables: v.record(v.string(), v.array(v.unknown())), checksum: v.string() });

/** One JSON document, a row to a line. The checksum covers the rows' values, so reformatting does no harm. */
export function* backupLines(tables: Tables, exportedAt: string): Generator<string> {
  const checksum = sha256.create();
  yield `{"format":"sightline-backup","version":${BACKUP_VERSION},"exportedAt":${safeJson(exportedAt)},"tables":{`;
  for (const [place, [name, rows]] of Object.entries(tables).entries()) {
    yield `${place > 0 ? ',' : ''}\n${safeJson(name)}:[`;
    for (const [at, row] of rows.entries()) {
      const json = encodeValue(row);
      checksum.update(utf8ToBytes(JSON.stringify([name, json])));
      yield `${at > 0 ? ',' : ''}\n${safeJson(json)}`;
    }
    yield '\n]';
  }
  yield `\n},"checksum":"${bytesToHex(checksum.digest())}"}\n`;
}

/** Throws, with the reason, unless the file is whole and holds exactly the tables named. */
export function readBackup(text: string, tableNames: readonly string[]): Tables {
  const file = parse(text);
  if (!v.is(KindSchema, file)) throw new Error('This is not an export of Sightline’s data.');
  if (file.version !== BACKUP_VERSION) {
    throw new Error(`This export is in format ${file.version}. This Sightline reads format ${BACKUP_VERSION}.`);
  }
  if (!v.is(BodySchema, file) || checksumOf(file.tables) !== file.checksum) {
    throw new Error('This export was changed or damaged: its checksum does not match.');
  }
  const missing = tableNames.find((name) => !Object.hasOwn(file.tables, name));
  if (missing) throw new Error(`This export lacks the table ${missing}.`);
  if (Object.keys(file.tables).length > tableNames.length) throw new Error('This export has an unknown table.');
  const tables = Object.fromEntries(tableNames.map((name) => [name, rowsOf(name, file.tables[name] ?? [])]));
  checkChain(tables);
  return tables;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    throw new Error('This file is cut short, or is not an export of Sightline’s data.');
  }
}

function checksumOf(tables: Tables): string {
  const checksum = sha256.create();
  for (const [name, rows] of Object.entries(tables)) {
    for (const row of rows) checksum.update(utf8ToBytes(JSON.stringify([name, row])));
  }
  return bytesToHex(checksum.digest());
}

function rowsOf(name: string, rows: unknown[]): unknown[] {
  const schema = ROW_SCHEMAS[name] ?? v.object({});
  return rows.map((json, at) => {
    const row = decodeValue(json);
    const { issues } = v.safeParse(schema, row, { abortEarly: true });
    if (issues) throw new Error(`Row ${at + 1} of ${name} is not valid: see ${v.getDotPath(issues[0]) ?? 'its type'}.`);
    return row;
  });
}

function checkChain({ audit = [], auditHead = [] }: Tables): void {
  const end = (name: string) => (auditHead as (AuditHead & { id: string })[]).find(({ id }) => id === name);
  const found = verifyChain(audit as AuditEntry[], end('head') ?? EMPTY_HEAD, end('checkpoint'));
  if (!found.isIntact) throw new Error(`This export’s audit log does not verify. ${describeVerification(found)}`);
}
