import { type Box, gapBetween, heightOf, intersect, widthOf } from './box.ts';
import { clip, MOVES } from './clipping.ts';
import { type Layout, readViewport } from './layout.ts';
import { findAncestor, type Look } from './look.ts';
import { FOR_SCREEN_READERS, hiddenBy, isAssistive } from './reveal-signs.ts';
import { folded, type Sight } from './sight.ts';
import { hiddenTailOffset, type Subject } from './subject.ts';

/** Nobody scrolls across this much empty page in case there is more. */
const FAR_PX = 2500;

function isOutside(box: Box, area: Box): boolean {
  const inside = intersect(box, area);
  return widthOf(inside) < Math.min(4, widthOf(box)) || heightOf(inside) < Math.min(4, heightOf(box));
}

export function hiddenByPosition(subject: Subject): Sight | undefined {
  const { layout, look, node } = subject;
  const viewport = layout.once(readViewport);
  const sideways = viewport.locksSideways ? viewport.box : viewport.reach;
  const area = look.pinned ? viewport.box : { ...viewport.reach, left: sideways.left, right: sideways.right };
  const { box } = clip(layout, subject.box, look.clipper);
  if (!isOutside(box, area)) {
    const exile = gapBetween(box, viewport.box) > FAR_PX ? findExile(subject) : undefined;
    if (exile) return hiddenBy(subject, exile, MOVES, 'far off the page');
    if (!node || (widthOf(box) < widthOf(viewport.box) + FAR_PX && box.left > area.left - FAR_PX)) return undefined;
    const near = { ...area, right: Math.min(area.right, viewport.box.right + FAR_PX) };
    const from = hiddenTailOffset(node, (line) => isOutside(line, near));
    return from === undefined ? undefined : { ...folded('runs far off the page'), from };
  }
  // The outermost box that is wholly out of reach is the one that was moved.
  let culprit = look;
  while (culprit.parent?.parent && isOutside(layout.box(culprit.parent.element), area)) culprit = culprit.parent;
  if (isAssistive(subject, culprit)) return FOR_SCREEN_READERS;
  const spillsOver = box.right > area.left && box.bottom > area.top && !isMovedFar(layout, culprit, box);
  if (spillsOver && culprit.lifted !== culprit) return folded('beyond the edge of the page');
  return hiddenBy(subject, culprit, MOVES, 'placed off the screen');
}

/** `drawn` is the box in question, where that is not the element's own. */
function isMovedFar(layout: Layout, look: Look, drawn?: Box): boolean {
  if (!look.parent) return false;
  const { marginLeft, marginTop, textIndent, paddingLeft } = look.style;
  if ([marginLeft, marginTop, textIndent, paddingLeft].some((length) => Number.parseFloat(length) > 2 * FAR_PX))
    return true;
  if (look.position === 'static' && !look.transformed) return false;
  const parent = findAncestor(look.parent, (at) => at.style.display !== 'contents');
  const box = drawn ?? layout.box(look.element);
  if (!parent || gapBetween(box, layout.box(parent.element)) <= FAR_PX) return false;
  // Pages laid out wholly by position keep their rows next to each other.
  const neighbours = [look.element.previousElementSibling, look.element.nextElementSibling];
  return !neighbours.some(
    (other) => other && heightOf(layout.box(other)) > 0 && gapBetween(box, layout.box(other)) < FAR_PX,
  );
}

const knownExiles = (): Map<Look, Look | undefined> => new Map();

/** The box that carried the subject far from all other content. The page grows to reach it, but nobody would. */
function findExile({ layout, look }: Subject): Look | undefined {
  const known = layout.once(knownExiles);
  const unknown: Look[] = [];
  let at: Look | undefined = look;
  for (; at && !known.has(at); at = at.parent) unknown.push(at);
  let exile = at && known.get(at);
  for (const next of unknown.reverse()) {
    if (!exile && isMovedFar(layout, next)) exile = next;
    known.set(next, exile);
  }
  return exile;
}
