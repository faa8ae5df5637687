import { decryptFor, encryptFor } from '../../../core/delegation/encryption.ts';
import type { MemoryEntry } from '../../../core/memory/entry.ts';
import type { Delegation, Encrypted } from '../../../core/model/delegation.ts';
import { signed } from '../../agents/memory/signature.ts';
import { checked } from '../../agents/memory/store.ts';
import type { MemoryRow } from '../../storage/database.ts';

/** A file holds only the ids of their rows: with more, it would pass for the operator, or pose as a gateway. */
export const KEY_TABLES = ['approvalKeys', 'door', 'memoryKeys', 'pairings'];

type Opened = Record<string, string | null>;

/** Rows as a file holds them. What a key of this browser protects is checked and opened, since that key cannot leave. */
export async function withoutKeys(table: string, rows: unknown[]): Promise<unknown[]> {
  if (KEY_TABLES.includes(table)) return (rows as { id: string }[]).map(({ id }) => ({ id }));
  if (table === 'memories') return checked(rows as MemoryRow[]);
  return table === 'delegations' ? Promise.all((rows as Delegation[]).map((row) => withTexts(row, open))) : rows;
}

/** Rows of a file, protected with this browser's keys. */
export async function withKeys(table: string, rows: unknown[]): Promise<unknown[]> {
  if (table === 'memories')
    return Promise.all(
      (rows as Partial<MemoryRow>[]).map(({ seal: _seal, shelves: _shelves, ...entry }) =>
        signed(entry as MemoryEntry),
      ),
    );
  return table === 'delegations' ? Promise.all((rows as Delegation[]).map((row) => withTexts(row, close))) : rows;
}

async function withTexts(
  row: Delegation,
  convert: (texts: object, taskId: string) => Promise<object>,
): Promise<unknown> {
  const { taskId, result, review } = row;
  const of = (texts: object) => convert(texts, taskId);
  return {
    ...row,
    ...(result && { result: { ...result, output: await of(result.output), reading: await of(result.reading) } }),
    ...(review && { review: { ...review, notes: await of(review.notes), reading: await of(review.reading) } }),
  };
}

async function open(envelopes: object, taskId: string): Promise<Opened> {
  const read = async (reader: string) => [
    reader,
    await decryptFor(envelopes as Encrypted, taskId, reader).catch(() => null),
  ];
  return Object.fromEntries(await Promise.all(Object.keys(envelopes).map(read)));
}

async function close(texts: object, taskId: string): Promise<Encrypted> {
  const encrypting = Object.entries(texts as Opened).flatMap(([reader, text]) =>
    text === null ? [] : [encryptFor(text, taskId, [reader])],
  );
  return Object.fromEntries((await Promise.all(encrypting)).flatMap(Object.entries));
}
