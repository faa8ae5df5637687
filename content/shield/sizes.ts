import { renderedParent } from '../dom/tree.ts';

const MINIMUMS = { width: 'minWidth', height: 'minHeight' } as const;

function blockAround(node: Node): Element | null {
  let at = renderedParent(node);
  while (at && /^(?:inline|contents)$/.test(getComputedStyle(at).display)) at = renderedParent(at);
  return at;
}

function sizeOf(block: Element): { width: number; height: number } {
  const { width, height } = getComputedStyle(block);
  return { width: Number.parseFloat(width), height: Number.parseFloat(height) };
}

/** Keeps a block as large as it was with its text. No white space fits exactly, or has a fallback font's tall lines. */
export class Sizes {
  readonly #held = new Map<Node, Animation>();

  /** Measures now, and returns what to call once the nodes have been overwritten. */
  measure(nodes: Node[]): () => void {
    const blocks = new Map(
      nodes.flatMap((node) =>
        [blockAround(node)].filter((block) => block !== null).map((block) => [block, node] as const),
      ),
    );
    const measured = Array.from(blocks, ([block, node]) => ({ block, node, before: sizeOf(block) }));
    return () => {
      for (const { block, node, before, after } of measured.map((each) => ({ ...each, after: sizeOf(each.block) }))) {
        const shrunk = (['width', 'height'] as const).filter((side) => before[side] - after[side] > 0.01);
        if (shrunk.length === 0) continue;
        const frames = Object.fromEntries(
          shrunk.map((side) => [MINIMUMS[side], [`${before[side]}px`, `${before[side]}px`]]),
        );
        this.release(node);
        // An animation sets a style without touching the page's markup.
        this.#held.set(node, block.animate(frames, { fill: 'forwards' }));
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
