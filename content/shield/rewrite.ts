import type { WithholdingReason } from '../../core/model/shield.ts';
import { findInvisibleMessage } from '../../core/text/invisible.ts';
import { isText, renderedParent } from '../dom/tree.ts';
import { isAttribute, type Slot } from '../dom/value-node.ts';
import type { Piece, Span } from '../passages/piece.ts';
import { isHolder } from '../passages/read-holder.ts';
import { signed, token } from './signature.ts';
import { fittedStandIn, roughStandIn } from './stand-in.ts';

/** One stretch of a slot that is to go. */
export interface Cut {
  piece: Piece;
  span: Span;
  reason: WithholdingReason;
}

const isDrawnAsText = (slot: Slot): boolean => isText(slot) && !isHolder(slot.parentNode);

/** What only scripts and forms read. Anywhere else, the browser would act on a token: as a name, a title or an address. */
function isData(slot: Slot): boolean {
  if (isAttribute(slot)) return slot.name.startsWith('data-') || slot.name === 'value';
  return !isText(slot) || slot.parentElement?.localName !== 'title';
}

export function takesRoom(slot: Slot, cuts: Cut[]): boolean {
  return isDrawnAsText(slot) && cuts.some(({ piece, reason }) => reason !== 'invisible' && !piece.sight.boxless);
}

/** What a slot is to hold in place of `original`. It reads styles, so it must come before any writing. */
export function rewrite(slot: Slot, original: string, cuts: Cut[]): string {
  if (cuts.length === 0) return original;
  const parent = takesRoom(slot, cuts) ? renderedParent(slot) : null;
  const standIn = (text: string): string => {
    if (parent) return signed(fittedStandIn(text, getComputedStyle(parent)), text);
    // A picture that failed to load draws its alternative text.
    if (isDrawnAsText(slot) || slot.nodeName === 'alt') return signed(roughStandIn(text), text);
    if (isData(slot)) return token(text);
    // A text node is never emptied: what the parser adds to it must be told from what a script puts there.
    return isText(slot) ? ' ' : '';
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
