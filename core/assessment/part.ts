import type { Finding } from './examine.ts';
import type { Contribution } from './tally.ts';
import type { Trap } from './traps.ts';

const MAX_SAMPLES = 20;

export interface Entry extends Contribution {
  trap?: Trap;
}

/** The first few values offered, by passage id. A removal makes room for a later one. */
class Samples<Value> extends Map<number, Value> {
  offer(id: number, make: () => Value): void {
    if (this.size < MAX_SAMPLES) this.set(id, make());
  }
}

/** One frame of a page, or one piece of a file. Of most passages it keeps only numbers. */
export class Part {
  readonly entries = new Map<number, Entry>();
  readonly seenQuotes = new Samples<string>();
  readonly undecidedQuotes = new Samples<string>();
  readonly hiddenTexts = new Samples<Finding>();
  readonly invisibleMessages = new Samples<Finding>();
  gaps: readonly string[] = [];
  hasOverflowed = false;

  delete(id: number): void {
    for (const map of [this.entries, this.seenQuotes, this.undecidedQuotes, this.hiddenTexts, this.invisibleMessages])
      map.delete(id);
  }
}
