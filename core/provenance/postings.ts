import type { Entry } from './entry.ts';

const SIEVE_FROM = 2000;
const FILTER_BYTES = 2 ** 19;

/** The entries that hold each hash. Most hashes have one, which is kept without a set around it. */
export class Postings {
  readonly #byHash = new Map<number, Entry | Set<Entry>>();
  /** Pairs of a hash and an entry. */
  size = 0;
  /** One bit for each hash ever added. Nearly every lookup misses, and a miss in a large map is slow. */
  #filter: Uint8Array | undefined;

  has(hash: number): boolean {
    if (this.#filter && !((this.#filter[byteOf(hash)] ?? 0) & bitOf(hash))) return false;
    return this.#byHash.has(hash);
  }

  get(hash: number): Iterable<Entry> {
    const held = this.#byHash.get(hash);
    return held instanceof Set ? held : held ? [held] : [];
  }

  add(hash: number, entry: Entry): void {
    const held = this.#byHash.get(hash);
    if (held === entry || (held instanceof Set && held.has(entry))) return;
    if (held instanceof Set) held.add(entry);
    else this.#byHash.set(hash, held ? new Set([held, entry]) : entry);
    this.size++;
    if (this.#filter) mark(this.#filter, hash);
    else if (this.#byHash.size >= SIEVE_FROM) {
      this.#filter = new Uint8Array(FILTER_BYTES);
      for (const known of this.#byHash.keys()) mark(this.#filter, known);
    }
  }

  delete(hash: number, entry: Entry): void {
    const held = this.#byHash.get(hash);
    if (held !== entry && !(held instanceof Set && held.delete(entry))) return;
    if (held === entry || (held as Set<Entry>).size === 0) this.#byHash.delete(hash);
    this.size--;
  }
}

const byteOf = (hash: number): number => (hash >>> 3) % FILTER_BYTES;
const bitOf = (hash: number): number => 1 << (hash & 7);

function mark(filter: Uint8Array, hash: number): void {
  filter[byteOf(hash)] = (filter[byteOf(hash)] ?? 0) | bitOf(hash);
}
