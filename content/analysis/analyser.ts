import { withCommas } from '../../core/text/thousands.ts';
import { isElement, isInPage } from '../dom/tree.ts';
import { wasPutBack } from '../dom/value-node.ts';
import type { Piece, Unit } from '../passages/piece.ts';
import { Bands } from '../visibility/bands.ts';
import { type Layout, MAX_DEPTH, type Scene } from '../visibility/layout.ts';
import { type Sight, undecided } from '../visibility/sight.ts';
import { Budget } from './budget.ts';
import type { Inventory } from './inventory.ts';
import { MAX_NODES, TOO_MANY_NODES, TOO_MUCH_TEXT } from './limits.ts';
import { Reading } from './reading.ts';
import { RestyleQueue } from './restyle-queue.ts';
import { Watchlist } from './watchlist.ts';

/** New text is measured before the page runs again, unless that would freeze it for longer than this. */
const LONGEST_STALL_MS = 8000;
const NOT_MEASURED_YET = undecided('not measured yet');
const PAST_THE_LIMIT = undecided('not measured, since the page is too large');

export interface Changes {
  added: Piece[];
  removed: Piece[];
}

export interface AnalyserHooks {
  /** Brings in the page's changes that are not yet known. */
  beforeReading(): void;
  /** Called once the new elements are known. */
  afterTurnover(): void;
  /** Set while a seen text may not stay so. */
  doubt(): Sight | undefined;
  /** Called with what a reading measured, for those who need it too. */
  whileReading(layout: () => Layout): void;
  afterReading(changes: Changes): void;
  isWithheld(piece: Piece): boolean;
  failed(error: unknown): void;
}

const isSame = (a: Piece, b: Piece): boolean =>
  a.text === b.text &&
  a.carrier === b.carrier &&
  a.sight.visibility === b.sight.visibility &&
  a.sight.how === b.sight.how &&
  a.sight.boxless === b.sight.boxless &&
  a.spans.length === b.spans.length &&
  a.spans.every(
    ({ valueNode, start }, i) =>
      valueNode === b.spans[i]?.valueNode && start === b.spans[i]?.start && !wasPutBack(valueNode),
  );

/** Decides what to read and when: new text at once, restyled text as the budget allows. */
export class Analyser {
  readonly watchlist = new Watchlist(
    (piece) => piece.flagged || piece.sight.visibility === 'camouflaged' || this.hooks.isWithheld(piece),
  );
  readonly #restyled = new RestyleQueue();
  readonly #unpainted = new Set<Element>();
  readonly #placed = new Set<Unit>();
  readonly #tooDeep = new Set<Unit>();
  readonly #budget = new Budget();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isReading = false;
  #isStopped = false;
  #hasMeasured = false;

  constructor(
    private readonly scene: Scene,
    private readonly inventory: Inventory,
    private readonly hooks: AnalyserHooks,
  ) {}

  /** Why the page is not fully checked. */
  get gaps(): string[] {
    return [
      this.inventory.nodeCount > MAX_NODES && TOO_MANY_NODES,
      this.inventory.overflowed && TOO_MUCH_TEXT,
      this.#tooDeep.size > 0 && `Some text is nested more than ${withCommas(MAX_DEPTH)} elements deep.`,
    ].filter((gap) => gap !== false);
  }

  get hasMeasured(): boolean {
    return this.#hasMeasured;
  }

  restyled(root: Node): void {
    this.#restyled.add(root);
    this.watchlist.disturb();
  }

  lost(element: Element): void {
    this.#unpainted.delete(element);
    this.scene.painters.remove(element);
  }

  /** With `thorough`, nothing is left for later. */
  read(thorough = false): void {
    // Writing to the page can run its custom elements' callbacks, and so fire events that lead back here.
    if (this.#isReading || this.#isStopped) return;
    this.#isReading = true;
    try {
      this.#read(thorough);
    } catch (error) {
      this.hooks.failed(error);
    } finally {
      this.#isReading = false;
    }
  }

  /** Lends the page's present layout. */
  measure<Result>(read: (layout: Layout) => Result): Result {
    const reading = new Reading(this.scene, this.#unpainted, undefined);
    const result = read(reading.layout());
    reading.end();
    return result;
  }

  stop(): void {
    this.#isStopped = true;
  }

  readSoon(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.read();
    }, this.#budget.msUntilWorthwhile());
  }

  #read(thorough: boolean): void {
    this.hooks.beforeReading();
    const { fresh, ended, elements } = this.inventory.takeTurnover();
    this.hooks.afterTurnover();
    const isTooLarge = this.inventory.nodeCount > MAX_NODES;
    if (!isTooLarge) for (const element of elements) this.#unpainted.add(element);
    const reading = new Reading(this.scene, this.#unpainted, this.hooks.doubt());
    for (const unit of ended) {
      reading.results.set(unit, []);
      unit.area = undefined;
    }
    const giveUpAt = performance.now() + LONGEST_STALL_MS;
    for (const unit of fresh) {
      const isLate = !thorough && unit.laidOut && performance.now() > giveUpAt;
      reading.read(unit, isTooLarge ? PAST_THE_LIMIT : isLate ? NOT_MEASURED_YET : undefined);
      if (isLate) this.#restyled.add(unit.anchor);
    }
    if (!isTooLarge) this.#readAgain(reading, thorough);
    this.#hasMeasured ||= fresh.some((unit) => unit.laidOut);
    reading.end();
    this.hooks.afterReading(this.#apply(reading));
    for (const unit of reading.results.keys()) this.watchlist.update(unit);
    if (!isTooLarge) this.#planNext();
  }

  #readAgain(reading: Reading, thorough: boolean): void {
    const allowance = thorough ? LONGEST_STALL_MS : this.#budget.available();
    if (allowance <= 0) return;
    const start = performance.now();
    const hasTime = (): boolean => performance.now() < start + allowance;
    const reread = (unit: Unit | undefined): void => {
      if (unit?.laidOut && !reading.results.has(unit) && isInPage(unit.anchor)) reading.read(unit);
    };
    if (this.#unpainted.size > 0 && (document.readyState !== 'loading' || thorough)) reading.layout();
    do {
      const nodes = this.#restyled.next();
      for (const node of nodes) if (isElement(node)) reading.repaint(node);
      for (const node of nodes) reread(this.inventory.unitOf(node));
      for (const unit of this.watchlist.next()) reread(unit);
      if (this.#restyled.isEmpty) this.#queueRepainted(reading);
    } while (this.#hasWorkLeft() && (hasTime() || reading.results.size < 50));
    this.hooks.whileReading(reading.layout);
    this.#budget.spend(performance.now() - start);
  }

  /** Text is covered and uncovered by boxes that stand anywhere in the tree. */
  #queueRepainted(reading: Reading): void {
    const areas = this.scene.painters.takeRepainted();
    if (areas.length === 0) return;
    const bands = new Bands<true>();
    for (const area of areas) bands.add(true, area);
    for (const unit of this.#placed) {
      if (!unit.area || reading.results.has(unit)) continue;
      if (bands.overlapping(unit.area).size > 0) this.#restyled.add(unit.anchor);
    }
  }

  #apply(reading: Reading): Changes {
    const changes: Changes = { added: [], removed: [] };
    for (const [unit, found] of reading.results) {
      const before = unit.pieces;
      if (found.length === 0 && before.length === 0 && !unit.laidOut) continue;
      unit.pieces = found.map((piece) => before.find((old) => isSame(old, piece)) ?? piece);
      for (const piece of before) if (!unit.pieces.includes(piece)) changes.removed.push(piece);
      for (const piece of unit.pieces) if (!before.includes(piece)) changes.added.push(piece);
      if (isInPage(unit.anchor) && (found.length > 0 || this.inventory.unitOf(unit.anchor) === unit))
        this.inventory.remember(unit);
      keepIf(this.#placed, unit, unit.area !== undefined);
      keepIf(
        this.#tooDeep,
        unit,
        found.some((piece) => piece.sight.way === 'too-deep'),
      );
    }
    return changes;
  }

  #hasWorkLeft(): boolean {
    return !this.#restyled.isEmpty || this.watchlist.isDisturbed;
  }

  #planNext(): void {
    const waitsForPaint = this.#unpainted.size > 0 && document.readyState !== 'loading';
    if (this.#hasWorkLeft() || waitsForPaint) this.readSoon();
  }
}

function keepIf(units: Set<Unit>, unit: Unit, condition: boolean): void {
  if (condition) units.add(unit);
  else units.delete(unit);
}
