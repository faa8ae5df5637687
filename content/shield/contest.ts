import { FORGET_MUTATIONS } from '../hooks/signals.ts';

const REMATCHES_BEFORE_STEALTH = 8;
const REMATCHES_BEFORE_TRUCE = 40;
/** A page can also answer each edit with a new copy, taking nothing back. */
const ROUNDS_PER_REMATCH = 100;
const TRUCE_MS = 250;

/**
 * A page that puts its text back from a MutationObserver would trade edits with Sightline for ever, within one task.
 * So Sightline first hides its edits from the page's observers and, if that fails, lets the task end.
 */
export class Contest {
  /** Set once the page has had the last word. */
  wasLost = false;
  #score = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly resume: () => void) {}

  get isInTruce(): boolean {
    return this.#score > REMATCHES_BEFORE_TRUCE;
  }

  afterWriting(isRematch: boolean): void {
    this.#score += isRematch ? 1 : 1 / ROUNDS_PER_REMATCH;
    if (this.#score > REMATCHES_BEFORE_STEALTH) window.dispatchEvent(new Event(FORGET_MUTATIONS));
    if (this.isInTruce) {
      this.wasLost = true;
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }
    this.#timer ??= setTimeout(() => this.#endOfTask(), this.isInTruce ? TRUCE_MS : 0);
  }

  #endOfTask(): void {
    const wasInTruce = this.isInTruce;
    this.#timer = undefined;
    this.#score = 0;
    if (wasInTruce) this.resume();
  }
}
