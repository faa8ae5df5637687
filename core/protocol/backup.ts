import * as v from 'valibot';
import type { AuditEntry, AuditHead } from '../audit/chain.ts';
import type { TelemetryStatus } from '../audit/otlp.ts';

/** A file is parsed as one string, and the browsers' longest has about 537 million characters. */
export const MAX_BACKUP_LENGTH = 500_000_000;
/** In characters. One runtime message holds 64 MB, and a character can take six bytes in it. */
export const PIECE_LENGTH = 2_000_000;

export const TicketSchema = v.object({ ticket: v.string() });
export const PieceSchema = v.object({ ticket: v.string(), text: v.pipe(v.string(), v.maxLength(PIECE_LENGTH)) });

export interface AuditPage {
  entries: AuditEntry[];
  /** Where the pages on either side begin. */
  older?: number | undefined;
  newer?: number | undefined;
  head: AuditHead;
  checkpoint: AuditHead;
}

export interface DataStatus {
  /** By table. */
  rows: Record<string, number>;
  bytes?: number | undefined;
  /** Null if no collector is set. */
  telemetry: TelemetryStatus | null;
}

/** Cuts text into pieces that fit a message, never through a surrogate pair. */
export function* piecesOf(parts: Iterable<string>, length = PIECE_LENGTH): Generator<string> {
  let rest = '';
  for (const part of parts) {
    rest += part;
    while (rest.length > length) {
      const end = (rest.codePointAt(length - 1) ?? 0) > 0xffff ? length - 1 : length;
      yield rest.slice(0, end);
      rest = rest.slice(end);
    }
  }
  if (rest) yield rest;
}
