/** What a hash stands for, so that a word never matches a host of the same spelling. */
export const TAGS = { host: 1, parent: 2, address: 3, value: 4, word: 5, run: 6, context: 7 } as const;
export type Tag = keyof typeof TAGS;

/** Random, and different for each task. */
export type HashKey = readonly [number, number];

/** A keyed 53-bit hash that takes one character at a time. It is built for speed, and is not cryptographic. */
export class Hasher {
  readonly #key: HashKey;
  #low = 0;
  #high = 0;

  constructor(key: HashKey) {
    this.#key = key;
  }

  of(tag: Tag, text: string, start = 0, end: number = text.length): number {
    this.start(tag);
    for (let at = start; at < end; at++) this.add(text.charCodeAt(at));
    return this.value();
  }

  start(tag: Tag): void {
    this.#low = this.#key[0] | 0;
    this.#high = this.#key[1] | 0;
    this.add(TAGS[tag]);
  }

  add(unit: number): void {
    const low = Math.imul(this.#low ^ unit, 0x9e3779b1);
    const high = Math.imul(this.#high + unit, 0x85ebca77);
    this.#low = ((low << 13) | (low >>> 19)) ^ high;
    this.#high = (high << 17) | (high >>> 15);
  }

  value(): number {
    const low = scramble(this.#low ^ this.#key[1]);
    return (scramble(this.#high + low) >>> 11) * 2 ** 32 + (low >>> 0);
  }
}

function scramble(input: number): number {
  const once = Math.imul(input ^ (input >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
