import { Unzlib } from 'fflate';
import { latin1Of } from '../../core/text/base64.ts';
import { joinBytes } from '../join-bytes.ts';
import { Unreadable } from '../reader.ts';

const MAX_UNPACKED_BYTES = 4_000_000;
const MAX_EXTRAS = 5000;
const INFLATE_STEP = 1024;
const PNG_PIXEL_CHUNKS = new Set(['IHDR', 'PLTE', 'IDAT', 'IEND', 'tRNS', 'fdAT', 'fcTL', 'iCCP']);
const WEBP_PIXEL_CHUNKS = new Set(['VP8 ', 'VP8L', 'VP8X', 'ALPH', 'ANMF']);

/** A part of the file that is not pixels. */
export interface Extra {
  place: string;
  bytes: Uint8Array;
  /** Whether it is all text, and not a structure that may hold some. */
  isText?: boolean;
  /** Cameras append structures to a picture. None appends plain text. */
  isSmuggled?: boolean;
}

export interface Container {
  extras: Extra[];
  isLossy: boolean;
  isAnimated: boolean;
}

const truncated = (): Unreadable => new Unreadable('The picture is truncated: the file ends before the picture does.');
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const isTextByte = (byte: number): boolean => byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d);
const nameAt = (bytes: Uint8Array, at: number): string => latin1Of(bytes.subarray(at, at + 4));

/** Walks the whole file, since a browser draws what it can of a truncated one, and says nothing. */
export function openContainer(bytes: Uint8Array): Container {
  const container: Container = { extras: [], isLossy: false, isAnimated: false };
  const walk = bytes[0] === 0x89 ? walkPng : bytes[0] === 0xff ? walkJpeg : walkWebp;
  const end = walk(bytes, container);
  const rest = bytes.subarray(end);
  add(container, { place: 'after the end of the picture', bytes: rest, isSmuggled: rest.every(isTextByte) });
  return container;
}

function add({ extras }: Container, extra: Extra): void {
  if (extras.push(extra) > MAX_EXTRAS) throw new Unreadable(`The picture has over ${MAX_EXTRAS} blocks of metadata.`);
}

function walkPng(bytes: Uint8Array, container: Container): number {
  const budget = { left: MAX_UNPACKED_BYTES };
  for (let at = 8; at + 12 <= bytes.length; ) {
    const name = nameAt(bytes, at + 4);
    const end = at + 12 + viewOf(bytes).getUint32(at);
    if (end > bytes.length) break;
    const body = bytes.subarray(at + 8, end - 4);
    if (name === 'IEND' && body.length === 0) return end;
    if (name === 'IEND') return at;
    if (name === 'fdAT') container.isAnimated = true;
    if (/^[tzi](?:EXt|TXt)$/.test(name)) for (const extra of pngText(name, body, budget)) add(container, extra);
    else if (!PNG_PIXEL_CHUNKS.has(name)) add(container, { place: `PNG chunk ${name}`, bytes: body });
    at = end;
  }
  throw truncated();
}

function pngText(name: string, body: Uint8Array, budget: { left: number }): Extra[] {
  const keyEnd = Math.max(0, body.indexOf(0));
  const place = `PNG ${name} ${latin1Of(body.subarray(0, Math.min(keyEnd, 79)))}`;
  let start = keyEnd + (name === 'zTXt' ? 2 : 1);
  // The language, and the keyword in that language, come first.
  if (name === 'iTXt') start = body.indexOf(0, body.indexOf(0, keyEnd + 3) + 1) + 1;
  const isPacked = name === 'zTXt' || (name === 'iTXt' && body[keyEnd + 1] === 1);
  const text = body.subarray(start);
  return [
    { place, bytes: body.subarray(0, start) },
    { place, bytes: isPacked ? inflate(text, budget) : text, isText: true },
  ];
}

function inflate(packed: Uint8Array, budget: { left: number }): Uint8Array {
  const pieces: Uint8Array[] = [];
  const stream = new Unzlib((piece) => {
    budget.left -= piece.length;
    pieces.push(piece);
  });
  for (let at = 0; at < packed.length; at += INFLATE_STEP) {
    try {
      stream.push(packed.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= packed.length);
    } catch {
      throw new Unreadable('The picture is damaged: its metadata cannot be unpacked.');
    }
    if (budget.left < 0) throw new Unreadable(`The picture's metadata unpacks to over ${MAX_UNPACKED_BYTES / 1e6} MB.`);
  }
  return joinBytes(pieces);
}

function walkJpeg(bytes: Uint8Array, container: Container): number {
  container.isLossy = true;
  for (let at = bytes.indexOf(0xff, 2); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1] ?? 0;
    if (marker === 0xd9) return at + 2;
    // Stuffing, padding and restarts have no length.
    if (marker <= 1 || marker === 0xff || (marker >= 0xd0 && marker <= 0xd8)) continue;
    if (at + 4 > bytes.length) break;
    const end = at + 2 + viewOf(bytes).getUint16(at + 2);
    const body = bytes.subarray(at + 4, end);
    if (marker === 0xfe) add(container, { place: 'JPEG comment', bytes: body, isText: true });
    else if (marker >= 0xe0) add(container, { place: `JPEG segment APP${marker - 0xe0}`, bytes: body });
    at = end - 1;
  }
  throw truncated();
}

function walkWebp(bytes: Uint8Array, container: Container): number {
  const fileEnd = 8 + viewOf(bytes).getUint32(4, true);
  if (fileEnd > bytes.length) throw truncated();
  let at = 12;
  while (at + 8 <= fileEnd) {
    const name = nameAt(bytes, at);
    const end = at + 8 + viewOf(bytes).getUint32(at + 4, true);
    if (end > fileEnd) throw truncated();
    if (name === 'VP8 ') container.isLossy = true;
    if (name === 'ANMF') container.isAnimated = true;
    if (!WEBP_PIXEL_CHUNKS.has(name))
      add(container, { place: `WebP chunk ${name.trim()}`, bytes: bytes.subarray(at + 8, end) });
    at = end + (end % 2);
  }
  return at;
}
