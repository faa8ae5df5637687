/** The page's world's own record of what is withheld. It outlives the extension. */

import { STAND_IN_END } from '../../core/model/shield.ts';
import { isElement } from '../dom/tree.ts';
import { isAttribute, type Overwrite, textBehind, type ValueNode } from '../dom/value-node.ts';

const overwrites = new Map<Node, Overwrite>();
/** Text nodes that have lost something, and show no stand-in for it. */
const unsigned = new Set<Node>();
const hasWithheldAttribute = new WeakSet<Node>();
let isInside = false;

/** Whether Sightline itself is reading, so that its hooks must stand aside. */
export const isOwnReading = (): boolean => isInside;

/** Runs `read` on the page as it is, with its stand-ins. */
export function unhooked<Result>(read: () => Result): Result {
  const before = isInside;
  isInside = true;
  try {
    return read();
  } finally {
    isInside = before;
  }
}

export function noteOverwrite(valueNode: ValueNode, overwrite: Overwrite): void {
  overwrites.delete(valueNode);
  unsigned.delete(valueNode);
  if (overwrite.written === overwrite.original) return;
  overwrites.set(valueNode, overwrite);
  if (!isAttribute(valueNode)) {
    if (!overwrite.written.includes(STAND_IN_END)) unsigned.add(valueNode);
  } else if (valueNode.ownerElement) hasWithheldAttribute.add(valueNode.ownerElement);
}

export const overwriteOf = (valueNode: Node): Overwrite | undefined => overwrites.get(valueNode);
export const mayHaveWithheldAttribute = (element: Node): boolean => hasWithheldAttribute.has(element);
export const truthOf = (valueNode: Node): string =>
  textBehind(valueNode, valueNode.nodeValue ?? '', overwrites.get(valueNode));

export function unsignedWithin(root: Node): Node[] {
  return unsigned.size === 0 ? [] : [...unsigned].filter((valueNode) => root.contains(valueNode));
}

/** Each node of a tree that can be copied or serialised with it, but for shadow roots. */
export function* nodesOf(root: Node): Generator<Node> {
  const walker = document.createTreeWalker(root);
  for (let node: Node | null = root; node; node = walker.nextNode()) {
    yield node;
    if (node.nodeName === 'TEMPLATE' && 'content' in node) yield* nodesOf((node as HTMLTemplateElement).content);
  }
}

export function holdsWithheld(root: Node): boolean {
  for (const node of nodesOf(root)) {
    if (overwrites.has(node) || hasWithheldAttribute.has(node)) return true;
    if (isElement(node) ? node.shadowRoot && holdsWithheld(node.shadowRoot) : node.nodeValue?.includes(STAND_IN_END))
      return true;
  }
  return false;
}

/** Puts the true text back. Unless the extension is gone, it is withheld again before the page's next task. */
export function release(valueNode: Node): void {
  const truth = truthOf(valueNode);
  if (truth !== valueNode.nodeValue) valueNode.nodeValue = truth;
}

export function releaseAll(): void {
  // Setting a frame's source would load it again.
  for (const valueNode of overwrites.keys()) if (valueNode.nodeName !== 'srcdoc') release(valueNode);
  overwrites.clear();
  unsigned.clear();
}
