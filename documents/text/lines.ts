/** The lines of a text, numbered from 1. */
export class Lines {
  readonly #starts = [0];

  constructor(private readonly source: string) {
    for (const { 0: end, index } of source.matchAll(/\r\n?|\n/g)) this.#starts.push(index + end.length);
  }

  /** Where the line after that many lines starts. */
  offsetAfter(count: number): number {
    return this.#starts[count] ?? this.source.length;
  }

  numberAt(offset: number): number {
    let [low, high] = [0, this.#starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.offsetAfter(middle) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }
}
