import { renderedParent } from '../dom/tree.ts';
import { composite } from './backdrop.ts';
import { type Box, toBox } from './box.ts';
import { hiddenByClipping } from './clipping.ts';
import { CLEAR } from './colour.ts';
import { hiddenByContrast } from './contrast.ts';
import { hiddenByCover } from './covering.ts';
import { hiddenByBlur, hiddenByMask, hiddenByOpacity, hiddenByVisibility, turnedAway } from './fading.ts';
import { type FrameSight, type Layout, MAX_DEPTH } from './layout.ts';
import { hiddenByPosition } from './position.ts';
import { folded, opens, SEEN, type Sight, undecided } from './sight.ts';
import { hiddenBySize } from './size.ts';
import { rangeOver, type Subject } from './subject.ts';

export const TOO_DEEP: Sight = { ...undecided(`nested more than ${MAX_DEPTH} elements deep`), way: 'too-deep' };

type Check = (subject: Subject) => Sight | undefined;

/** Ways of putting a box out of sight. Honest pages combine them, so one sign of a fold excuses all. */
const BOX_CHECKS: Check[] = [
  hiddenByVisibility,
  hiddenByOpacity,
  hiddenByClipping,
  hiddenBySize,
  hiddenByPosition,
  hiddenByBlur,
  hiddenByMask,
  turnedAway,
];
/** These cost more, and only make sense for a box that is on show. */
const PAINT_CHECKS: Check[] = [hiddenByCover, hiddenByContrast];
const CHECKS = [...BOX_CHECKS, ...PAINT_CHECKS];

const NOT_DISPLAYED: Sight = { ...folded('not displayed'), boxless: true };
const IN_CLOSED_DETAILS: Sight = { ...opens('inside a closed section'), boxless: true };

function judge(subject: Subject, checks = CHECKS): Sight {
  let camouflage: Sight | undefined;
  let doubt: Sight | undefined;
  for (const check of checks) {
    if (camouflage && PAINT_CHECKS.includes(check)) break;
    const sight = check(subject);
    if (!sight) continue;
    if (sight.from !== undefined || sight.visibility === 'undecided') doubt ??= sight;
    else if (sight.visibility === 'folded') return sight;
    else camouflage ??= sight;
  }
  return camouflage ?? doubt ?? SEEN;
}

function whyNotRendered(layout: Layout, element: Element): Sight | undefined {
  if (layout.isTooDeep(element)) return TOO_DEEP;
  let at: Element | null = element;
  while (at && !at.checkVisibility()) {
    if (layout.style(at).display !== 'contents')
      return at.closest('details:not([open])') ? IN_CLOSED_DETAILS : NOT_DISPLAYED;
    at = renderedParent(at);
  }
  return at ? undefined : NOT_DISPLAYED;
}

function withinFrame(layout: Layout, judgeInside: () => Sight): Sight {
  const frame = layout.scene.frame().sight;
  if (frame.visibility === 'seen') return judgeInside();
  if (frame.visibility !== 'undecided') return frame;
  const inside = judgeInside();
  return inside.visibility === 'seen' ? frame : inside;
}

export function judgeElement(layout: Layout, element: Element): Sight {
  return withinFrame(
    layout,
    () =>
      whyNotRendered(layout, element) ??
      judge({ layout, look: layout.look(element), box: layout.box(element), text: '' }),
  );
}

/** Judges a text node whose true text is `text`, and tells `onBox` where it lies. */
export function judgeText(layout: Layout, node: Text, text: string, onBox: (box: Box) => void, checks = CHECKS): Sight {
  const parent = renderedParent(node);
  if (!parent) return NOT_DISPLAYED;
  const tag = parent.localName;
  // A list draws its options itself, and they have no boxes of their own.
  const list = tag === 'option' || tag === 'optgroup' ? parent.closest('select') : null;
  if (list) return getComputedStyle(parent).display === 'none' ? NOT_DISPLAYED : judgeElement(layout, list);
  if (tag === 'details' && !parent.hasAttribute('open')) return IN_CLOSED_DETAILS;
  return withinFrame(layout, () => {
    const unrendered = whyNotRendered(layout, parent);
    if (unrendered) return unrendered;
    // Firefox lays out the fallback of a canvas, but does not draw it.
    if (parent.closest('canvas')) return NOT_DISPLAYED;
    const look = layout.look(parent);
    if (look.style.contentVisibility === 'hidden') return NOT_DISPLAYED;
    const range = rangeOver(node);
    const box = toBox(range.getBoundingClientRect());
    if (box.right === box.left && range.getClientRects().length === 0) return NOT_DISPLAYED;
    onBox(box);
    return judge({ layout, look, box, node, text }, checks);
  });
}

/** Whether any of a text is on show, though a banner may lie over it. The shield has blanked what is camouflaged. */
export function isOnShow(layout: Layout, node: Text): boolean {
  const { visibility, from } = judgeText(layout, node, node.data, () => {}, BOX_CHECKS);
  return visibility === 'seen' || visibility === 'undecided' || from !== undefined;
}

/** How this document shows one of its frames. */
export function judgeFrame(layout: Layout, element: Element): FrameSight {
  const { visibility, how, way } = judgeElement(layout, element);
  const sight: Sight = {
    visibility,
    way,
    how: how && (how.startsWith('in a frame') ? how : `in a frame that is ${how}`),
  };
  if (visibility !== 'seen') return { sight };
  const look = layout.look(element);
  const behind = composite({ layout, look, box: layout.box(element), text: '' }, look.background, 'dark', false);
  const isKnown = !behind.pictured && !behind.shaded && behind.ink !== CLEAR;
  return { sight, backdrop: isKnown ? behind.ink : undefined };
}
