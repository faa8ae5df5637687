import { MAX_BACKUP_LENGTH, piecesOf } from '../../../core/protocol/backup.ts';

const IDLE_MS = 60_000;

type Cargo = { outgoing: Iterator<string> } | { incoming: string[]; length: number };

/** A file is too large for one message. Authentication gives the page a ticket, for that one file. */
const transfers = new Map<string, Cargo & { timer?: ReturnType<typeof setTimeout> }>();

function begin(cargo: Cargo): string {
  const ticket = crypto.randomUUID();
  transfers.set(ticket, cargo);
  cargoOf(ticket);
  return ticket;
}

function cargoOf(ticket: string): Cargo {
  const transfer = transfers.get(ticket);
  if (!transfer) throw new Error('The transfer was interrupted. Start it again.');
  clearTimeout(transfer.timer);
  transfer.timer = setTimeout(() => transfers.delete(ticket), IDLE_MS);
  return transfer;
}

function incomingOf(ticket: string) {
  const cargo = cargoOf(ticket);
  if ('outgoing' in cargo) throw new Error('That ticket is for an export.');
  return cargo;
}

export const offer = (lines: Iterable<string>): string => begin({ outgoing: piecesOf(lines) });
export const expectFile = (): string => begin({ incoming: [], length: 0 });

/** Null after the last piece. */
export function nextPiece(ticket: string): string | null {
  const cargo = cargoOf(ticket);
  if (!('outgoing' in cargo)) throw new Error('That ticket is for an import.');
  const { done, value } = cargo.outgoing.next();
  if (done) transfers.delete(ticket);
  return done ? null : value;
}

export function addPiece(ticket: string, text: string): void {
  const cargo = incomingOf(ticket);
  cargo.length += text.length;
  if (cargo.length <= MAX_BACKUP_LENGTH) return void cargo.incoming.push(text);
  transfers.delete(ticket);
  throw new Error('The file is larger than 500 MB.');
}

export function takeFile(ticket: string): string {
  const { incoming } = incomingOf(ticket);
  transfers.delete(ticket);
  return incoming.join('');
}
