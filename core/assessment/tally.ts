import type { Weights } from './examine.ts';

export interface Contribution extends Weights {
  addend: bigint;
  /** 0 to 100. */
  unseenHundredths: number;
}

/** Running sums over the passages that are present now. */
export class Tally implements Weights {
  prose = 0;
  camouflaged = 0;
  mismatched = 0;
  invisibleMessages = 0;
  passages = 0;
  digestSum = 0n;
  /** A count for each score, so that the highest is still known after a removal. */
  readonly #unseenScores = new Int32Array(101);

  count(contribution: Contribution, sign: 1 | -1): void {
    this.prose += sign * contribution.prose;
    this.camouflaged += sign * contribution.camouflaged;
    this.mismatched += sign * contribution.mismatched;
    this.invisibleMessages += sign * contribution.invisibleMessages;
    this.passages += sign;
    this.digestSum += BigInt(sign) * contribution.addend;
    const score = contribution.unseenHundredths;
    this.#unseenScores[score] = (this.#unseenScores[score] ?? 0) + sign;
  }

  shareOf(weight: 'camouflaged' | 'mismatched'): number {
    return this.prose > 0 ? this[weight] / this.prose : 0;
  }

  get highestUnseenScore(): number {
    const hundredths = this.#unseenScores.findLastIndex((count) => count > 0);
    return Math.max(0, hundredths) / 100;
  }
}
