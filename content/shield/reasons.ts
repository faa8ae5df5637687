import type { ShieldOrder, WithholdingReason } from '../../core/model/shield.ts';
import { findInvisibleMessage } from '../../core/text/invisible.ts';
import { isProse } from '../../core/text/prose.ts';
import { elementAt } from '../dom/place.ts';
import { isAttribute } from '../dom/value-node.ts';
import { type Piece, SCRIPT_OWNED, type Span } from '../passages/piece.ts';

const LONGEST_NAME = 80;
const CONTROLS =
  'a[href],button,input,select,textarea,summary,label,iframe,[contenteditable],nav,[role=button],[role=link],[role=tab],[role=menuitem],[role=checkbox],[role=radio],[role=switch],[role=combobox],[role=textbox],[role=searchbox],[role=slider],[role=option],[role=dialog]';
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
    const element = elementAt(span.valueNode);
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

/** A label, or the target of `aria-labelledby`, is often hidden while the control that it names is on show. */
function controlNamedBy(element: Element): Element | null | undefined {
  const label = element.closest('label');
  if (label?.control) return label.control;
  const id = element.closest('[id]')?.id;
  const root = element.getRootNode() as Document;
  return id ? root.querySelector(`:is(${CONTROLS})[aria-labelledby~="${CSS.escape(id)}"]`) : undefined;
}

function namesControl({ valueNode, start, end }: Span, element: Element): boolean {
  if (end - start > 4 * LONGEST_NAME) return false;
  const control = element.closest(CONTROLS);
  const isOwnName = (each: Element | null | undefined): each is Element => !!each && !each.matches('nav,[role=dialog]');
  if (isAttribute(valueNode)) return end - start <= LONGEST_NAME && (control === element || isOwnName(control));
  const names = (name: Element | null, named: Element | null | undefined): boolean =>
    !!name && isOwnName(named) && named.checkVisibility({ visibilityProperty: true }) && hasShortText(name);
  if (names(control, control)) return true;
  const name = element.closest('label,[id]');
  return !!name && hasShortText(name) && names(name, controlNamedBy(element));
}

function hasShortText(control: Element): boolean {
  return (control.textContent ?? '').replace(/[ \t\n]+/g, ' ').length <= LONGEST_NAME;
}

function isHoveredTooltip({ valueNode }: Span, element: Element): boolean {
  return valueNode.nodeName === 'title' && element.matches(':hover');
}
