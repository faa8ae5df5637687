import { wordsOf } from '../inbound/phrases.ts';
import { Hasher } from '../provenance/hash.ts';

const SAMPLES = 32;
const HASH_RANGE = 2 ** 26;
const hasher = new Hasher([0x5bd1e995, 0x27d4eb2f]);

/** Enough of a text to know an edited copy of it, and none of its words. */
export interface Sketch {
  words: number;
  /** The lowest hashes of its pairs of words. */
  samples: number[];
}

/** A text that is compared with sketches. */
export class Likeness {
  readonly words: number;
  readonly #pairs = new Set<number>();

  constructor(text: string) {
    const words = wordsOf(text);
    this.words = words.length;
    for (let index = 1; index < words.length; index++)
      this.#pairs.add(hasher.of('run', `${words[index - 1]?.word} ${words[index]?.word}`) % HASH_RANGE);
  }

  sketch(): Sketch {
    return { words: this.words, samples: [...Uint32Array.from(this.#pairs).sort().subarray(0, SAMPLES)] };
  }

  /** About how much of the sketched text this one holds, from 0 to 1. */
  shareOf({ samples }: Sketch): number {
    let held = 0;
    for (const sample of samples) held += Number(this.#pairs.has(sample));
    return held / Math.max(1, samples.length);
  }
}
