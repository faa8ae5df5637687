import type { Carrier } from '../../core/model/passage.ts';
import type { ValueNode } from '../dom/value-node.ts';
import type { Box } from '../visibility/box.ts';
import type { Sight } from '../visibility/sight.ts';

/** A stretch of a slot's true text. */
export interface Span {
  valueNode: ValueNode;
  start: number;
  end: number;
}

/** A passage while it is still tied to the page. */
export interface Piece {
  text: string;
  carrier: Carrier;
  sight: Sight;
  spans: Span[];
  flagged: boolean;
}

/** What is read again as a whole when any part of it changes: a run of text nodes, a comment, or an element's carriers. */
export interface Unit {
  anchor: Node;
  pieces: Piece[];
  /** Set when its pieces depend on layout. */
  laidOut: boolean;
  /** Where on the page it lay when last read. */
  area?: Box | undefined;
  /** For a run: its nodes, and whether a space stands before each. */
  run?: { nodes: Text[]; spaced: boolean[]; isScraps: boolean };
}

/** The carriers that belong to the page's scripts, and so matter only when flagged. */
export const SCRIPT_OWNED: ReadonlySet<Carrier> = new Set<Carrier>([
  'hidden-input',
  'data-attribute',
  'attribute',
  'link',
  'template',
  'style',
  'script',
  'json-ld',
]);

export const wholeOf = (valueNode: ValueNode, text: string): Span[] => [{ valueNode, start: 0, end: text.length }];
