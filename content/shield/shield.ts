import type { ShieldOrder, WithholdingReason } from '../../core/model/shield.ts';
import type { Changes } from '../analysis/analyser.ts';
import { overwrite, takeCopies, trueText, type ValueNode, wasPutBack } from '../dom/value-node.ts';
import type { Piece } from '../passages/piece.ts';
import { withholdFragment } from './address.ts';
import { Contest } from './contest.ts';
import { reasonFor, spansFor } from './reasons.ts';
import { type Cut, rewrite, takesRoom } from './rewrite.ts';
import { Sizes } from './sizes.ts';

/** The parser has inserted this script, and may be about to run it. */
function isAboutToRun({ parentElement: script }: ValueNode): boolean {
  const isCode = script?.localName === 'script' && !/json/i.test(script.getAttribute('type') ?? '');
  if (!isCode || document.readyState !== 'loading' || script === document.currentScript) return false;
  let at: Node | null = script;
  while (at && !at.nextSibling) at = at.parentNode;
  return at === null;
}

/** Takes out of the page what the profile says to withhold, and puts it back when that no longer holds. */
export class Shield {
  readonly counts: Partial<Record<WithholdingReason, number>> = {};
  readonly sizes = new Sizes();
  readonly contest = new Contest(() => this.retry());
  /** Set while the page is printed. */
  exempt: ((piece: Piece) => boolean) | undefined;
  readonly #reasons = new Map<Piece, WithholdingReason | undefined>();
  readonly #cuts = new Map<ValueNode, Cut[]>();
  readonly #stale = new Set<ValueNode>();
  readonly #waitedFor = new WeakSet<ValueNode>();

  constructor(
    private readonly order: () => ShieldOrder,
    private readonly retry: () => void,
  ) {}

  withholds(piece: Piece): boolean {
    const reason = this.#reasons.get(piece);
    return reason !== undefined && reason !== 'invisible';
  }

  /** The true texts that are withheld now. */
  *withheldTexts(): Generator<string> {
    for (const [valueNode, cuts] of this.#cuts)
      for (const { span, reason } of cuts)
        if (reason !== 'invisible') yield trueText(valueNode).slice(span.start, span.end);
  }

  take({ added, removed }: Changes): void {
    for (const piece of removed) this.#drop(piece);
    for (const piece of added) this.#consider(piece);
  }

  /** Returns whether anything is to change. */
  reconsider(pieces: Iterable<Piece> = [...this.#reasons.keys()]): boolean {
    let hasChanged = false;
    for (const piece of pieces) {
      if (!this.#reasons.has(piece) || this.#reasons.get(piece) === this.#reasonFor(piece)) continue;
      this.#drop(piece);
      this.#consider(piece);
      hasChanged = true;
    }
    return hasChanged;
  }

  /** Brings the page in line with what was taken and reconsidered. Returns the nodes that it wrote to. */
  write(): Set<ValueNode> {
    for (const valueNode of takeCopies()) this.#stale.add(valueNode);
    if (this.#stale.size === 0 || this.contest.isInTruce) return new Set();
    const valueNodes = [...this.#stale].filter((valueNode) => !this.#mustWait(valueNode));
    const isRematch = valueNodes.some(
      (valueNode) => wasPutBack(valueNode) || !(valueNode.isConnected || (valueNode as Attr).ownerElement?.isConnected),
    );
    const edits = valueNodes
      .map((valueNode) => {
        this.#stale.delete(valueNode);
        const [original, cuts] = [trueText(valueNode), this.#cuts.get(valueNode) ?? []];
        return { valueNode, original, cuts, written: rewrite(valueNode, original, cuts) };
      })
      .filter(({ valueNode, written }) => written !== valueNode.nodeValue || wasPutBack(valueNode));
    const keepSizes = this.sizes.measure(
      edits.filter(({ valueNode, cuts }) => takesRoom(valueNode, cuts)).map(({ valueNode }) => valueNode),
    );
    for (const { valueNode, original, written } of edits) {
      this.sizes.release(valueNode);
      overwrite(valueNode, original, written);
    }
    keepSizes();
    if (edits.some(({ cuts }) => cuts.length > 0)) this.contest.afterWriting(isRematch);
    return new Set(edits.map(({ valueNode }) => valueNode));
  }

  /** An inline script runs as its author wrote it, or its hash would no longer match the page's policy. */
  #mustWait(valueNode: ValueNode): boolean {
    if (this.#waitedFor.has(valueNode) || !isAboutToRun(valueNode)) return false;
    setTimeout(() => {
      this.#waitedFor.add(valueNode);
      this.retry();
    });
    return true;
  }

  #reasonFor(piece: Piece): WithholdingReason | undefined {
    const reason = reasonFor(piece, this.order());
    return reason && reason !== 'invisible' && this.exempt?.(piece) ? undefined : reason;
  }

  #consider(piece: Piece): void {
    const reason = this.#reasonFor(piece);
    this.#reasons.set(piece, reason);
    if (piece.carrier === 'address' && !withholdFragment(piece.text, reason !== undefined))
      this.#reasons.set(piece, undefined);
    if (!reason || !this.#reasons.get(piece)) return;
    this.counts[reason] = (this.counts[reason] ?? 0) + 1;
    for (const span of spansFor(piece, reason)) {
      const cuts = this.#cuts.get(span.valueNode) ?? [];
      cuts.push({ piece, span, reason });
      this.#cuts.set(span.valueNode, cuts);
      this.#stale.add(span.valueNode);
    }
  }

  #drop(piece: Piece): void {
    const reason = this.#reasons.get(piece);
    this.#reasons.delete(piece);
    if (!reason) return;
    this.counts[reason] = (this.counts[reason] ?? 1) - 1;
    for (const { valueNode } of piece.spans) {
      const others = this.#cuts.get(valueNode)?.filter((cut) => cut.piece !== piece) ?? [];
      if (others.length > 0) this.#cuts.set(valueNode, others);
      else this.#cuts.delete(valueNode);
      this.#stale.add(valueNode);
    }
  }
}
