import MiniSearch from 'minisearch';
import { isSetAside, type Lane, type MemoryEntry, type Target } from './entry.ts';
import { termsOf } from './terms.ts';

const SHORTLIST = 100;
const MAX_QUERY_TERMS = 32;

export type Outline = Pick<MemoryEntry, 'id' | 'trustLane' | 'isTainted' | 'status' | 'targets'>;
interface Slot extends Outline {
  terms: string;
}

export const fits = (entry: Outline, lane: Lane, target: Target | undefined): boolean =>
  entry.trustLane === lane &&
  !isSetAside(entry) &&
  (lane === 'observed' || !entry.isTainted) &&
  (!target || entry.targets.includes(target));

/** One workspace's entries. MiniSearch scores every match, which is slow for a common word, so it ranks a shortlist. */
export class MemoryIndex {
  readonly #slots: (Slot | undefined)[] = [];
  readonly #slotOf = new Map<string, number>();
  readonly #postings = new Map<string, number[]>();

  /** An entry's text never changes, so a known one keeps its terms. */
  put({ id, text, trustLane, isTainted, status, targets }: Outline & { text: string }): void {
    const at = this.#slotOf.get(id) ?? this.#slots.length;
    const terms = this.#slots[at]?.terms ?? this.#post(text, at);
    this.#slots[at] = { id, trustLane, isTainted, status, targets, terms };
    this.#slotOf.set(id, at);
  }

  remove(id: string): void {
    const at = this.#slotOf.get(id);
    if (at !== undefined) this.#slots[at] = undefined;
    this.#slotOf.delete(id);
  }

  /** The ids of the best entries of each lane, lane by lane. An empty query gives the newest. */
  search(query: string, lanes: readonly Lane[], target: Target | undefined, perLane: number): string[] {
    const terms = [...new Set(termsOf(query))].slice(0, MAX_QUERY_TERMS);
    const weights = new Float32Array(this.#slots.length).fill(Number(/^[\s*]*$/.test(query)));
    for (const term of terms) {
      const holders = this.#postings.get(term) ?? [];
      const rarity = Math.log(1 + this.#slots.length / holders.length);
      for (const at of holders) weights[at] = (weights[at] ?? 0) + rarity;
    }
    return lanes.flatMap((lane) => {
      const shortlist = this.#heaviest(weights, (slot) => fits(slot, lane, target));
      const ranker = new MiniSearch<Slot>({ fields: ['terms'], tokenize: (text) => text.split(' ') });
      ranker.addAll(shortlist);
      const ranked = terms.length > 0 ? ranker.search(terms.join(' ')) : shortlist;
      return ranked.slice(0, perLane).map(({ id }) => String(id));
    });
  }

  #post(text: string, at: number): string {
    const terms = termsOf(text);
    for (const term of new Set(terms)) {
      const holders = this.#postings.get(term);
      if (holders) holders.push(at);
      else this.#postings.set(term, [at]);
    }
    return terms.join(' ');
  }

  /** Among equals, the newest. */
  #heaviest(weights: Float32Array, isWanted: (slot: Slot) => boolean): Slot[] {
    const best: { slot: Slot; weight: number }[] = [];
    const trim = (): void => void best.sort((a, b) => b.weight - a.weight).splice(SHORTLIST);
    let floor = 0;
    for (let at = weights.length - 1; at >= 0; at--) {
      const weight = weights[at] ?? 0;
      const slot = weight > floor && this.#slots[at];
      if (!slot || !isWanted(slot) || best.push({ slot, weight }) < 2 * SHORTLIST) continue;
      trim();
      floor = best.at(-1)?.weight ?? 0;
    }
    trim();
    return best.map(({ slot }) => slot);
  }
}
