const SLICE_MS = 30;
const SHARE_OF_TIME = 0.2;

/** Rations the work that may wait, so that a page which never stops changing keeps most of its main thread. */
export class Budget {
  #balance = SLICE_MS;
  #countedAt = performance.now();

  /** Milliseconds that may be spent now. */
  available(): number {
    const now = performance.now();
    this.#balance = Math.min(SLICE_MS, this.#balance + (now - this.#countedAt) * SHARE_OF_TIME);
    this.#countedAt = now;
    return this.#balance;
  }

  /** One long stall, often the page's own layout, is not held against the work that follows. */
  spend(milliseconds: number): void {
    this.#balance = Math.max(-SLICE_MS, this.available() - Math.min(milliseconds, SLICE_MS));
  }

  msUntilWorthwhile(): number {
    return Math.max(0, (SLICE_MS / 3 - this.available()) / SHARE_OF_TIME);
  }
}
