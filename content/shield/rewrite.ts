import type { WithholdingReason } from '../../core/model/shield.ts';
import { findInvisibleMessage } from '../../core/text/invisible.ts';
import { isText, renderedParent } from '../dom/tree.ts';
import { isAttribute, type ValueNode } from '../dom/value-node.ts';
import type { Piece, Span } from '../passages/piece.ts';
import { isHolder } from '../passages/read-holder.ts';
import { signed, token } from './signature.ts';
import { fittedStandIn, roughStandIn } from './stand-in.ts';

/** One stretch of a node that is to go. */
export interface Cut {
  piece: Piece;
  span: Span;
  reason: WithholdingReason;
}

const isDrawnAsText = (valueNode: ValueNode): boolean => isText(valueNode) && !isHolder(valueNode.parentNode);

/** What only scripts and forms read. Anywhere else, the browser would act on a token: as a name, a title or an address. */
function isData(valueNode: ValueNode): boolean {
  if (isAttribute(valueNode)) return valueNode.name.startsWith('data-') || valueNode.name === 'value';
  return !isText(valueNode) || valueNode.parentElement?.localName !== 'title';
}

export function takesRoom(valueNode: ValueNode, cuts: Cut[]): boolean {
  return isDrawnAsText(valueNode) && cuts.some(({ piece, reason }) => reason !== 'invisible' && !piece.sight.boxless);
}

/** What a node is to hold in place of `original`. It reads styles, so it must come before any writing. */
export function rewrite(valueNode: ValueNode, original: string, cuts: Cut[]): string {
  if (cuts.length === 0) return original;
  const parent = takesRoom(valueNode, cuts) ? renderedParent(valueNode) : null;
  const standIn = (text: string): string => {
    if (parent) return signed(fittedStandIn(text, getComputedStyle(parent)), text);
    // A picture that failed to load draws its alternative text.
    if (isDrawnAsText(valueNode) || valueNode.nodeName === 'alt') return signed(roughStandIn(text), text);
    if (isData(valueNode)) return token(text);
    // A text node is never emptied: what the parser adds to it must be told from what a script puts there.
    return isText(valueNode) ? ' ' : '';
  };
  let written = '';
  let position = 0;
  for (const { span, reason } of cuts.toSorted((a, b) => a.span.start - b.span.start)) {
    if (reason === 'invisible' || span.end <= position) continue;
    const start = Math.max(position, span.start);
    written += original.slice(position, start) + standIn(original.slice(start, span.end));
    position = span.end;
  }
  written += original.slice(position);
  return cuts.some(({ reason }) => reason === 'invisible') ? withoutInvisible(written) : written;
}

/** In a script or in JSON, the characters may be written as escapes. */
function withoutInvisible(text: string): string {
  return (findInvisibleMessage(text)?.cleaned ?? text).replace(/(?:\\udb40\\ud[cd][\da-f]{2}){8,}/gi, '');
}
