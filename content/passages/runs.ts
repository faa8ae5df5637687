import { isProse } from '../../core/text/prose.ts';
import { isElement, isInPage, isText, nextNode, parentOf, previousNode } from '../dom/tree.ts';
import { trueText } from '../dom/value-node.ts';
import type { Unit } from './piece.ts';

const INLINE_TAGS = new Set(
  'a abbr b bdi bdo big cite code data del dfn em font i ins kbd label mark nobr q rb rt ruby s samp slot small span strike strong sub sup time tspan tt u var'.split(
    ' ',
  ),
);
const MAX_INLINE_DEPTH = 40;
const MAX_STEPS_TO_NEIGHBOUR = 1000;
/** Bounds on what one change makes Sightline read again. */
const MAX_NODES = 300;
const ENOUGH_SCRAPS = 16;
const MAX_SCRAPS = 100;

/** Consecutive text nodes of one block element. */
interface Block {
  element: Node | null;
  nodes: Text[];
  spaced: boolean[];
}

function blockOf(node: Node): Node | null {
  let at = parentOf(node);
  for (let depth = 0; at && depth < MAX_INLINE_DEPTH; depth++) {
    if (isElement(at) && !INLINE_TAGS.has(at.localName)) break;
    at = parentOf(at);
  }
  return at;
}

const textOf = ({ nodes, spaced }: Block): string =>
  nodes.map((node, i) => (spaced[i] ? ' ' : '') + trueText(node)).join('');

/**
 * Groups text nodes into runs by markup alone, so that restyling never regroups. A run is the text of one block, or
 * a chain of blocks that are each too short to be prose: a sentence may be split either way.
 */
export class Runs {
  readonly #runs = new WeakMap<Node, Unit>();
  readonly #loose = new Set<Text>();

  constructor(private readonly onEnded: (run: Unit) => void) {}

  of(node: Node): Unit | undefined {
    return this.#runs.get(node);
  }

  add(node: Text): void {
    this.#dissolve(this.#runs.get(node));
    this.#loose.add(node);
  }

  remove(node: Text): void {
    this.#dissolve(this.#runs.get(node));
    this.#loose.delete(node);
  }

  /** Makes runs of the nodes that were added or lost theirs, together with the neighbours that they join. */
  regroup(): Unit[] {
    const made: Unit[] = [];
    for (const node of this.#loose) {
      if (isInPage(node)) this.#chain(this.#blocksFrom(this.#startOfStretch(node)), made);
      this.#loose.delete(node);
    }
    return made.filter((run) => this.#runs.get(run.anchor) === run);
  }

  #dissolve(unit: Unit | undefined): void {
    if (!unit?.run) return;
    for (const node of unit.run.nodes) {
      this.#runs.delete(node);
      this.#loose.add(node);
    }
    this.onEnded(unit);
  }

  #neighbour(node: Node, step: (node: Node) => Node | null): { node: Text; spaced: boolean } | undefined {
    let spaced = false;
    let at = step(node);
    for (let steps = 0; at && steps < MAX_STEPS_TO_NEIGHBOUR; steps++, at = step(at)) {
      if (!isText(at)) spaced ||= isElement(at) && !INLINE_TAGS.has(at.localName);
      else if (this.#loose.has(at) || this.#runs.has(at)) return { node: at, spaced };
      else spaced ||= at.length > 0;
    }
    return undefined;
  }

  #joins(settled: Text, loose: Text): boolean {
    const run = this.#runs.get(settled)?.run;
    if (!run || run.nodes.length >= MAX_NODES) return false;
    return blockOf(settled) === blockOf(loose) || (run.isScraps && !isProse(trueText(loose)));
  }

  #startOfStretch(node: Text): Text {
    let start = node;
    let hasJoined = false;
    for (let before = this.#neighbour(start, previousNode); before; before = this.#neighbour(start, previousNode)) {
      if (!this.#loose.has(before.node)) {
        if (hasJoined || !this.#joins(before.node, start)) break;
        hasJoined = true;
        this.#dissolve(this.#runs.get(before.node));
      }
      start = before.node;
    }
    return start;
  }

  #blocksFrom(start: Text): Block[] {
    const blocks: Block[] = [];
    let hasJoined = false;
    let next: { node: Text; spaced: boolean } | undefined = { node: start, spaced: true };
    while (next) {
      const { node, spaced }: { node: Text; spaced: boolean } = next;
      const element = blockOf(node);
      const block = blocks.at(-1);
      if (block?.element === element) {
        block.nodes.push(node);
        block.spaced.push(spaced);
      } else blocks.push({ element, nodes: [node], spaced: [true] });
      next = this.#neighbour(node, nextNode);
      this.#loose.delete(node);
      if (!next || this.#loose.has(next.node)) continue;
      if (hasJoined || !this.#joins(next.node, node)) break;
      hasJoined = true;
      this.#dissolve(this.#runs.get(next.node));
    }
    return blocks;
  }

  #chain(blocks: Block[], made: Unit[]): void {
    let scraps: Block[] = [];
    const endChain = (): void => {
      if (scraps.length > 0)
        this.#make(
          scraps.flatMap((block) => block.nodes),
          scraps.flatMap((block) => block.spaced),
          true,
          made,
        );
      scraps = [];
    };
    for (const block of blocks) {
      if (isProse(textOf(block))) {
        endChain();
        this.#make(block.nodes, block.spaced, false, made);
        continue;
      }
      const isSibling = scraps.at(-1)?.element?.parentNode === block.element?.parentNode;
      if (scraps.length >= (isSibling ? MAX_SCRAPS : ENOUGH_SCRAPS)) endChain();
      scraps.push(block);
    }
    endChain();
  }

  #make(allNodes: Text[], allSpaced: boolean[], isScraps: boolean, made: Unit[]): void {
    // Equal shares, so that no share is a tail too short to be prose.
    const share = Math.ceil(allNodes.length / Math.ceil(allNodes.length / MAX_NODES));
    for (let from = 0; from < allNodes.length; from += share) {
      const nodes = allNodes.slice(from, from + share);
      const run = { nodes, spaced: allSpaced.slice(from, from + share), isScraps };
      const unit: Unit = { anchor: nodes[0] as Text, pieces: [], laidOut: true, run };
      for (const node of nodes) this.#runs.set(node, unit);
      made.push(unit);
    }
  }
}
