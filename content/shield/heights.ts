import { renderedParent } from '../dom/tree.ts';

function blockAround(node: Node): Element | null {
  let at = renderedParent(node);
  while (at && /^(?:inline|contents)$/.test(getComputedStyle(at).display)) at = renderedParent(at);
  return at;
}

/** Keeps a block as tall as it was with its text, whose fallback font may have had taller lines than any space. */
export class Heights {
  readonly #held = new Map<Node, Animation>();

  /** Measures now, and returns what to call once the nodes have been overwritten. */
  measure(nodes: Node[]): () => void {
    const blocks = new Map<Element, { node: Node; height: string }>();
    for (const node of nodes) {
      const block = blockAround(node);
      if (block && !blocks.has(block)) blocks.set(block, { node, height: getComputedStyle(block).height });
    }
    return () => {
      const shrunk = [...blocks].filter(
        ([block, { height }]) => Number.parseFloat(height) - Number.parseFloat(getComputedStyle(block).height) > 0.1,
      );
      for (const [block, { node, height }] of shrunk) {
        this.release(node);
        // An animation sets a style without touching the page's markup.
        this.#held.set(node, block.animate({ minHeight: [height, height] }, { fill: 'forwards' }));
      }
    };
  }

  release(node: Node): void {
    this.#held.get(node)?.cancel();
    this.#held.delete(node);
  }

  releaseAll(): void {
    for (const node of this.#held.keys()) this.release(node);
  }
}
