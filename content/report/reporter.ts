import browser from 'webextension-polyfill';
import { detect } from '../../core/detector/detect.ts';
import type { Passage } from '../../core/model/passage.ts';
import type { ShieldOrder } from '../../core/model/shield.ts';
import type { PageReport, ReportReceipt } from '../../core/protocol/page.ts';
import { createMutex } from '../../core/util/mutex.ts';
import type { Changes } from '../analysis/analyser.ts';
import type { Piece, Unit } from '../passages/piece.ts';
import { partCount, toPassages } from './passages.ts';

const GATHER_MS = 100;
const MAX_PASSAGES = 1500;
const MAX_CHARACTERS = 400_000;
const MAX_ADDRESS = 65_536;

export interface ReportSource {
  gaps(): string[];
  withheld(): PageReport['withheld'];
  ordered(order: ShieldOrder): void;
  unitOf(node: Node): Unit | undefined;
}

/** Sends the background what changed, one report at a time. */
export class Reporter {
  // `randomUUID` is missing on pages that are not secure.
  readonly documentKey = crypto.getRandomValues(new Uint32Array(3)).join('-');
  /** Set from the finding of a trap until the background has answered for it. */
  hasUnheardTrap = false;
  readonly #ids = new Map<Piece, number>();
  readonly #unsent = new Set<Piece>();
  #removed: number[] = [];
  /** Traps that are gone from the page, and are taken back once they have been reported. */
  readonly #vanished: Piece[] = [];
  readonly #inTurn = createMutex();
  #nextId = 0;
  #sequence = 0;
  #sentState = '';
  /** The passages of the report that is on its way. */
  #delivering: Passage[] | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly source: ReportSource) {}

  /** Whether the background has yet to answer for some of the page. */
  get hasUnheardText(): boolean {
    return this.#sequence === 0 || this.#unsent.size > 0 || this.#delivering !== undefined;
  }

  /** Scores that text here and now, for an action that cannot wait for the background. */
  holdsUnheardTrap(): boolean {
    const unsent = [...this.#unsent].map(({ text, carrier, sight }) => ({ text, carrier, ...sight }));
    return [...unsent, ...(this.#delivering ?? [])].some(
      ({ text, carrier, visibility }) => visibility === 'seen' && detect(text, { carrier, visibility }).flagged,
    );
  }

  pieceOf(id: number): Piece | undefined {
    for (const [piece, first] of this.#ids) if (id >= first && id < first + partCount(piece)) return piece;
    return undefined;
  }

  take({ added, removed }: Changes): void {
    // A trap that is taken away again at once has still been there to read.
    const vanished = removed.filter((piece) => piece.flagged && this.#unsent.has(piece));
    for (const piece of removed) if (!vanished.includes(piece)) this.#retract(piece);
    for (const piece of added) {
      this.#ids.set(piece, this.#nextId);
      this.#nextId += partCount(piece);
      this.#unsent.add(piece);
    }
    if (vanished.length > 0 || added.some((piece) => piece.flagged)) {
      this.hasUnheardTrap = true;
      this.#vanished.push(...vanished);
      void this.send();
    } else if (this.#hasNews()) this.#timer ??= setTimeout(() => void this.send(), GATHER_MS);
  }

  startAgain(): void {
    this.#sequence = 0;
    this.#sentState = '';
    this.#removed = [];
    for (const piece of this.#ids.keys()) this.#unsent.add(piece);
  }

  /** Resolves once all that is known now has been received, or to false if it could not be. */
  send(): Promise<boolean> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return this.#inTurn(async () => {
      if (!(await this.#sendAll())) return false;
      // Another trap may have been found while the last report was on its way.
      if ([...this.#unsent].some((piece) => piece.flagged)) return true;
      this.hasUnheardTrap = false;
      for (const piece of this.#vanished.splice(0)) this.#retract(piece);
      return true;
    });
  }

  async #sendAll(): Promise<boolean> {
    let restarts = 0;
    for (let more = this.#hasNews(); more; ) {
      const report = this.#nextReport();
      more = this.#unsent.size > 0;
      const receipt = await this.#deliver(report);
      if (receipt?.order) this.source.ordered(receipt.order);
      if (receipt?.resend === false) continue;
      this.startAgain();
      if (++restarts > 2) return false;
      more = true;
    }
    return true;
  }

  async #deliver(report: PageReport): Promise<ReportReceipt | undefined> {
    this.#delivering = report.added;
    try {
      return await browser.runtime.sendMessage(report);
    } catch {
      // The worker was stopped, or the extension was reloaded.
      return undefined;
    } finally {
      this.#delivering = undefined;
    }
  }

  #retract(piece: Piece): void {
    const first = this.#ids.get(piece);
    this.#ids.delete(piece);
    if (first === undefined || this.#unsent.delete(piece)) return;
    for (let part = 0; part < partCount(piece); part++) this.#removed.push(first + part);
  }

  #state(): string {
    return `${document.readyState === 'loading'} ${location.href} ${this.source.gaps()} ${JSON.stringify(this.source.withheld())}`;
  }

  #hasNews(): boolean {
    return this.#unsent.size > 0 || this.#removed.length > 0 || this.#sentState !== this.#state();
  }

  #nextReport(): PageReport {
    const added: Passage[] = [];
    let characters = 0;
    for (const piece of this.#unsent) {
      if (added.length >= MAX_PASSAGES || characters >= MAX_CHARACTERS) break;
      this.#unsent.delete(piece);
      added.push(...toPassages(piece, this.#ids.get(piece) ?? 0, this.source.unitOf));
      characters += piece.text.length;
    }
    const removed = this.#removed;
    this.#removed = [];
    this.#sentState = this.#state();
    return {
      kind: 'page.report',
      documentKey: this.documentKey,
      sequence: this.#sequence++,
      url: location.href.slice(0, MAX_ADDRESS),
      added,
      removed,
      gaps: this.source.gaps(),
      isPdfViewer: document.contentType === 'application/pdf',
      withheld: { ...this.source.withheld() },
      settled: document.readyState !== 'loading' && this.#unsent.size === 0,
    };
  }
}
