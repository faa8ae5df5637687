/** The page's world's own record of what is withheld. It outlives the extension. */

import { STAND_IN_END } from '../../core/model/shield.ts';
import { isElement } from '../dom/tree.ts';
import { isAttribute, type Overwrite, type Slot, textBehind } from '../dom/value-node.ts';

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

export function noteOverwrite(slot: Slot, overwrite: Overwrite): void {
  overwrites.delete(slot);
  unsigned.delete(slot);
  if (overwrite.written === overwrite.original) return;
  overwrites.set(slot, overwrite);
  if (!isAttribute(slot)) {
    if (!overwrite.written.includes(STAND_IN_END)) unsigned.add(slot);
  } else if (slot.ownerElement) hasWithheldAttribute.add(slot.ownerElement);
}

export const overwriteOf = (slot: Node): Overwrite | undefined => overwrites.get(slot);
export const mayHaveWithheldAttribute = (element: Node): boolean => hasWithheldAttribute.has(element);
export const truthOf = (slot: Node): string => textBehind(slot, slot.nodeValue ?? '', overwrites.get(slot));

export function unsignedWithin(root: Node): Node[] {
  return unsigned.size === 0 ? [] : [...unsigned].filter((slot) => root.contains(slot));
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
export function release(slot: Node): void {
  const truth = truthOf(slot);
  if (truth !== slot.nodeValue) slot.nodeValue = truth;
}

export function releaseAll(): void {
  // Setting a frame's source would load it again.
  for (const slot of overwrites.keys()) if (slot.nodeName !== 'srcdoc') release(slot);
  overwrites.clear();
  unsigned.clear();
}
