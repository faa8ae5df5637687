import type { Entry } from './entry.ts';

/** The entries that hold each hash. Most hashes have one, which is kept without a set around it. */
export class Postings {
  readonly #byHash = new Map<number, Entry | Set<Entry>>();
  /** Pairs of a hash and an entry. */
  size = 0;

  has(hash: number): boolean {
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
  }

  delete(hash: number, entry: Entry): void {
    const held = this.#byHash.get(hash);
    if (held !== entry && !(held instanceof Set && held.delete(entry))) return;
    if (held === entry || (held as Set<Entry>).size === 0) this.#byHash.delete(hash);
    this.size--;
  }
}
