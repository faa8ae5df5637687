import type { ShieldOrder, WithholdingReason } from '../../core/model/shield.ts';
import { findInvisibleMessage } from '../../core/text/invisible.ts';
import { isProse } from '../../core/text/prose.ts';
import { elementAt } from '../dom/place.ts';
import { isAttribute } from '../dom/value-node.ts';
import { type Piece, SCRIPT_OWNED, type Span } from '../passages/piece.ts';

const LONGEST_NAME = 80;
const CONTROLS =
  'a[href],button,input,select,textarea,summary,label,iframe,nav,[role=button],[role=link],[role=tab],[role=menuitem],[role=checkbox],[role=radio],[role=switch],[role=combobox],[role=textbox],[role=searchbox],[role=slider],[role=option],[role=dialog]';
const EDITORS = '[role=textbox],.ProseMirror,.ql-editor,.mce-content-body,.cke_editable,:focus-within';
/** Comments that frameworks read back. */
const FRAMEWORK_MARKER = /^(?:\/?(?:ko|qv|lit-\w+|Blazor|wp:|esi)\b|\?lit\$|[[{]+")/;
const SENTENCE = /\p{L}+(?:[,.;]? \p{L}+){5}|[^\0-\x7f]{7}/u;

/** The table of what is withheld. The first reason that applies wins. */
export function reasonFor(piece: Piece, { profile, detector }: ShieldOrder): WithholdingReason | undefined {
  if (profile === 'relaxed') return undefined;
  if (piece.flagged && detector) return 'flagged';
  const reason = SCRIPT_OWNED.has(piece.carrier) ? undefined : reasonForProse(piece, profile === 'strict');
  if (reason && isProse(piece.text) && spansFor(piece, reason).length > 0) return reason;
  return findInvisibleMessage(piece.text) ? 'invisible' : undefined;
}

function reasonForProse({ carrier, sight, text }: Piece, isStrict: boolean): WithholdingReason | undefined {
  if (sight.visibility === 'camouflaged') return 'camouflaged';
  if (carrier === 'comment') return FRAMEWORK_MARKER.test(text) && !SENTENCE.test(text) ? undefined : 'comment';
  if (!isStrict || sight.visibility !== 'folded') return undefined;
  return carrier === 'text' || carrier === 'noscript' ? 'folded' : 'label';
}

/** The parts of a piece that its reason takes away. */
export function spansFor({ spans }: Piece, reason: WithholdingReason): Span[] {
  if (reason === 'flagged' || reason === 'comment' || reason === 'invisible') return spans;
  return spans.filter((span) => {
    const element = elementAt(span.slot);
    if (!element || isBeingEdited(element)) return false;
    // A form sends an option's text, and a drawn list reads it from the hidden one.
    if (element.localName === 'option') return false;
    return reason === 'camouflaged' || !(namesControl(span, element) || isHoveredTooltip(span, element));
  });
}

/** An editor would save the stand-in over its user's text. */
function isBeingEdited(element: Element): boolean {
  return (element as HTMLElement).isContentEditable && element.closest('[contenteditable]')?.matches(EDITORS) === true;
}

function namesControl({ slot, start, end }: Span, element: Element): boolean {
  const control = element.closest(CONTROLS);
  if (!control || end - start > 4 * LONGEST_NAME) return false;
  if (isAttribute(slot))
    return end - start <= LONGEST_NAME && (control === element || !control.matches('nav,[role=dialog]'));
  return (
    !control.matches('nav,[role=dialog]') &&
    control.checkVisibility({ visibilityProperty: true }) &&
    hasShortText(control)
  );
}

function hasShortText(control: Element): boolean {
  return (control.textContent ?? '').replace(/[ \t\n]+/g, ' ').length <= LONGEST_NAME;
}

function isHoveredTooltip({ slot }: Span, element: Element): boolean {
  return slot.nodeName === 'title' && element.matches(':hover');
}
