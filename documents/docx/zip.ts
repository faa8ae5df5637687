import { Inflate } from 'fflate';
import { joinBytes } from '../join-bytes.ts';
import { Unreadable } from '../reader.ts';

const MAX_ENTRIES = 5000;
const MAX_UNPACKED_BYTES = 50_000_000;
/** Deflate packs about a thousand to one, so one step cannot overshoot the limit by much. */
const INFLATE_STEP = 8192;
const DIRECTORY_END = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
const OLE_FILE = 0xe011cfd0;
const IN_ZIP64 = 0xffffffff;

interface Entry {
  method: number;
  packed: Uint8Array;
}

const damaged = (): Unreadable => new Unreadable('The document is damaged: its ZIP archive cannot be unpacked.');

/** Goes by the archive's directory, as Word does, and believes no declared size. Names are in lower case. */
export class Zip {
  readonly #entries = new Map<string, Entry>();
  #unpacked = 0;

  constructor(bytes: Uint8Array) {
    try {
      this.#list(bytes, new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    } catch (error) {
      throw error instanceof RangeError ? damaged() : error;
    }
  }

  get names(): string[] {
    return [...this.#entries.keys()];
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  read(name: string): Uint8Array {
    const entry = this.#entries.get(name);
    if (!entry) throw new Unreadable('The document is damaged: one of its parts is missing.');
    const { method, packed } = entry;
    const pieces: Uint8Array[] = [];
    const take = (piece: Uint8Array): void => {
      pieces.push(piece);
      this.#unpacked += piece.length;
      if (this.#unpacked > MAX_UNPACKED_BYTES)
        throw new Unreadable(`Too large: the document unpacks to over ${MAX_UNPACKED_BYTES / 1e6} MB.`);
    };
    try {
      if (method === 0) take(packed);
      else {
        const stream = new Inflate(take);
        for (let at = 0; at < packed.length; at += INFLATE_STEP)
          stream.push(packed.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= packed.length);
      }
    } catch (error) {
      throw error instanceof Unreadable ? error : damaged();
    }
    return joinBytes(pieces);
  }

  #list(bytes: Uint8Array, view: DataView): void {
    const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
    const huge = (at: number): number => Number(view.getBigUint64(at, true));
    if (long(0) === OLE_FILE) throw new Unreadable('The document is encrypted, or in the old .doc format.');
    let end = bytes.length - 22;
    while (end >= 0 && long(end) !== DIRECTORY_END) end--;
    if (end < 0) throw new Unreadable('The document is truncated: its ZIP archive has no end.');
    let at = long(end + 16) === IN_ZIP64 ? huge(huge(end - 12) + 48) : long(end + 16);
    let packedBytes = 0;
    while (long(at) === DIRECTORY_ENTRY) {
      const extras = at + 46 + short(at + 28);
      const extrasEnd = extras + short(at + 30);
      let wide = extras;
      while (wide < extrasEnd && short(wide) !== 1) wide += 4 + short(wide + 2);
      let widened = 0;
      const [, size = 0, header = 0] = [24, 20, 42].map((field) =>
        long(at + field) === IN_ZIP64 ? huge(wide + 4 + 8 * widened++) : long(at + field),
      );
      const name = partName(new TextDecoder().decode(bytes.subarray(at + 46, extras)));
      const method = short(at + 10);
      if (short(at + 8) & 1) throw new Unreadable('The document is encrypted.');
      const start = header + 30 + short(header + 26) + short(header + 28);
      packedBytes += size;
      // Entries that overlap add up to more than the file.
      const fits = start + size <= bytes.length && packedBytes <= bytes.length;
      if (long(header) !== LOCAL_HEADER || !fits || (method !== 0 && method !== 8)) throw damaged();
      // Two programs could each read another one.
      if (this.#entries.has(name)) throw new Unreadable('The document has two parts of the same name.');
      this.#entries.set(name, { method, packed: bytes.subarray(start, start + size) });
      if (this.#entries.size > MAX_ENTRIES)
        throw new Unreadable(`Too large: the document has over ${MAX_ENTRIES} parts.`);
      at = extrasEnd + short(at + 32);
    }
  }
}

/** Resolves `path` against the part `from`, to the one spelling under which a part is kept. */
export function partName(path: string, from = ''): string {
  const url = URL.canParse(path, `file:///${from}`) ? new URL(path, `file:///${from}`) : undefined;
  return url?.pathname.slice(1).toLowerCase() ?? path;
}
