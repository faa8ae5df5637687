import { type Box, toBox } from './box.ts';
import type { Layout } from './layout.ts';
import type { Look } from './look.ts';

/** Something laid out whose sight is in question: a text node, or a box such as a frame or a field. */
export interface Subject {
  layout: Layout;
  /** The look of the element, or of the element that holds the text. */
  look: Look;
  box: Box;
  node?: Text;
  /** The true text, even while it is withheld. */
  text: string;
}

let sharedRange: Range | undefined;

export function rangeOver(node: Text, start = 0, end: number = node.length): Range {
  sharedRange ??= document.createRange();
  sharedRange.setStart(node, start);
  sharedRange.setEnd(node, end);
  return sharedRange;
}

/** A live range keeps its node, and so a whole removed tree, from being collected. */
export function releaseRange(): void {
  sharedRange?.selectNodeContents(document);
}

export function lineBoxes({ node, box }: Subject): Box[] {
  return node ? Array.from(rangeOver(node).getClientRects(), toBox).filter((line) => line.right > line.left) : [box];
}

/** Where the hidden end of a partly seen text starts, moved on to the next word so that no seen letter counts. */
export function hiddenTailOffset(node: Text, isHidden: (box: Box) => boolean): number | undefined {
  const tailIsHidden = (offset: number): boolean => {
    const lines = Array.from(rangeOver(node, offset).getClientRects(), toBox);
    return lines.every((line) => line.right - line.left < 0.5 || isHidden(line));
  };
  const shortestTail = 12;
  let [seen, hidden] = [0, node.length - shortestTail];
  if (hidden <= 0 || !tailIsHidden(hidden)) return undefined;
  while (hidden - seen > 1) {
    const middle = (seen + hidden) >> 1;
    if (tailIsHidden(middle)) hidden = middle;
    else seen = middle;
  }
  const toNextSpace = node.data.slice(hidden - 1, hidden + shortestTail).search(/[ \t\n]/);
  return hidden + Math.max(0, toNextSpace);
}
