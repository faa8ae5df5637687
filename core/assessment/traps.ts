import type { Finding } from './examine.ts';
import { worstFirst } from './signals.ts';

const MAX_TRAPS = 30;

/** A flagged finding. Plain data, so that it can be stored and given to a later assessment. */
export interface Trap {
  textDigest: string;
  finding: Finding;
}

/** The worst flagged findings ever met, one for each text. Nothing leaves except to make room for worse. */
export class Traps {
  readonly #byText = new Map<string, Trap>();

  constructor(traps: Iterable<Trap> = []) {
    for (const trap of traps) this.keep({ ...trap });
  }

  /** Returns the kept trap that stands for this one, which is at least as bad. */
  keep(trap: Trap): Trap {
    const same = this.#byText.get(trap.textDigest);
    if (same) {
      // On a tie the newer wins, since its passage is the one that can still be pointed at.
      if (compare(trap, same) <= 0) same.finding = trap.finding;
      return same;
    }
    const mildest = this.#byText.size >= MAX_TRAPS ? this.list().at(-1) : undefined;
    if (mildest && compare(trap, mildest) >= 0) return mildest;
    if (mildest) this.#byText.delete(mildest.textDigest);
    this.#byText.set(trap.textDigest, trap);
    return trap;
  }

  list(): Trap[] {
    return [...this.#byText.values()].sort(compare);
  }
}

function compare(a: Trap, b: Trap): number {
  return worstFirst(a.finding[0], b.finding[0]);
}
