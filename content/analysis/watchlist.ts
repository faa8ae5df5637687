import { renderedParent } from '../dom/tree.ts';
import type { Piece, Unit } from '../passages/piece.ts';

const UNITS_IN_A_TURN = 40;

/** Far cheaper than a reading, and enough for most folded text. */
function isStillNotDisplayed({ pieces }: Unit): boolean {
  return pieces.every(({ sight, spans }) => {
    if (sight.visibility === 'seen') return true;
    return (
      sight.boxless &&
      spans.every(({ valueNode }) => {
        const parent = renderedParent(valueNode);
        return parent && !parent.checkVisibility() && getComputedStyle(parent).display !== 'contents';
      })
    );
  });
}

/** The units that are read again after anything at all happens, since it matters the moment they come into sight. */
export class Watchlist {
  readonly units = new Set<Unit>();
  #due = new Set<Unit>();
  #isStale = false;

  constructor(private readonly isOfConcern: (piece: Piece) => boolean) {}

  get isDisturbed(): boolean {
    return this.#due.size > 0 || (this.#isStale && this.units.size > 0);
  }

  update(unit: Unit): void {
    this.#due.delete(unit);
    if (unit.laidOut && unit.pieces.some(this.isOfConcern)) this.units.add(unit);
    else this.units.delete(unit);
  }

  disturb(): void {
    this.#isStale = true;
  }

  /** The units of the next turn. A round is finished before another starts, so that none is starved. */
  next(): Unit[] {
    if (this.#due.size === 0 && this.#isStale) {
      this.#due = new Set(this.units);
      this.#isStale = false;
    }
    const turn: Unit[] = [];
    for (const unit of this.#due) {
      this.#due.delete(unit);
      if (!isStillNotDisplayed(unit) && turn.push(unit) === UNITS_IN_A_TURN) break;
    }
    return turn;
  }
}
