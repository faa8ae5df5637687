import { isInPage, nextNode, parentOf } from '../dom/tree.ts';

const NODES_IN_A_TURN = 400;

interface Walk {
  at: Node;
  /** Set when the root was restyled again after this walk began. */
  again: boolean;
}

/** Subtrees whose style may have changed. They take turns, so that a large one cannot keep a small one waiting. */
export class RestyleQueue {
  readonly #walks = new Map<Node, Walk>();

  get isEmpty(): boolean {
    return this.#walks.size === 0;
  }

  add(root: Node): void {
    const walk = this.#walks.get(root);
    if (!walk) this.#walks.set(root, { at: root, again: false });
    else if (walk.at !== root) walk.again = true;
  }

  /** The nodes of the next turn. */
  next(): Node[] {
    const nodes: Node[] = [];
    for (const [root, walk] of this.#walks) {
      this.#walks.delete(root);
      if (!isInPage(root) || this.#isAwaitedAbove(root)) continue;
      let at: Node | null = isInPage(walk.at) ? walk.at : root;
      for (let steps = 0; at && steps < NODES_IN_A_TURN; steps++, at = nextNode(at, root)) {
        nodes.push(at);
        // This walk does the work of any root that it meets.
        if (at !== root) this.#walks.delete(at);
      }
      if (at) this.#walks.set(root, { at, again: walk.again });
      else if (walk.again) this.#walks.set(root, { at: root, again: false });
      if (nodes.length >= NODES_IN_A_TURN) break;
    }
    return nodes;
  }

  #isAwaitedAbove(root: Node): boolean {
    const parent = parentOf(root);
    return parent !== null && this.#walks.get(parent)?.at === parent;
  }
}
