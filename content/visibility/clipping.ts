import { type Box, heightOf, intersect, widthOf } from './box.ts';
import { clipBounds } from './clip-shape.ts';
import type { Layout } from './layout.ts';
import type { Look } from './look.ts';
import { FOR_SCREEN_READERS, hiddenBy, isAssistive } from './reveal-signs.ts';
import { folded, type Sight, undecided } from './sight.ts';
import { hiddenTailOffset, type Subject } from './subject.ts';

const SLIVER_PX = 4;
const FOLDS = ['height', 'max-height', 'width', 'max-width', 'clip', 'clip-path', 'grid-template-rows', 'overflow-y'];
export const MOVES = [
  'transform',
  'translate',
  'left',
  'right',
  'top',
  'bottom',
  'margin-left',
  'margin-top',
  'position',
];

const isSliver = (box: Box): boolean => widthOf(box) < SLIVER_PX || heightOf(box) < SLIVER_PX;
const scrolls = (overflow: string | undefined): boolean => overflow === 'auto' || overflow === 'scroll';

/** Where a span on one axis can be brought inside a window, by scrolling if it scrolls. */
function bringIn(
  start: number,
  end: number,
  from: number,
  to: number,
  overflow: string,
  reach: number,
): [number, number] {
  if (overflow === 'visible') return [start, end];
  if (scrolls(overflow) && end > from - reach && (start < from || end > to))
    return [from, Math.min(to, from + end - start)];
  return [Math.max(start, from), Math.min(end, to)];
}

function throughClipper(layout: Layout, box: Box, clipper: Look): Box {
  const frame = layout.box(clipper.element);
  let result = box;
  if (clipper.overflow) {
    const [across = 'visible', down = across] = clipper.overflow.split(' ');
    const { scrollWidth = 0, scrollHeight = 0 } = scrolls(across) || scrolls(down) ? clipper.element : {};
    const [left, right] = bringIn(box.left, box.right, frame.left, frame.right, across, scrollWidth - widthOf(frame));
    const [top, bottom] = bringIn(box.top, box.bottom, frame.top, frame.bottom, down, scrollHeight - heightOf(frame));
    result = { left, top, right, bottom };
  }
  const shape = clipper.clipPath && clipBounds(clipper.clipPath, frame);
  return shape ? intersect(result, shape) : result;
}

interface Clipped {
  /** What is left of the box, moved to where scrolling would bring it. */
  box: Box;
  /** The element that cut it away, if one did. */
  cutBy?: Look;
}

export function clip(layout: Layout, box: Box, look: Look | undefined): Clipped {
  let rest = box;
  for (let clipper = look; clipper; clipper = clipper.outerClipper) {
    const next = throughClipper(layout, rest, clipper);
    const shrank = widthOf(next) < widthOf(rest) - 0.5 || heightOf(next) < heightOf(rest) - 0.5;
    if (shrank && isSliver(next)) return { box: next, cutBy: clipper };
    rest = next;
  }
  return { box: rest };
}

export function hiddenByClipping(subject: Subject): Sight | undefined {
  const { layout, look, box, node } = subject;
  if (!look.clipper) return undefined;
  const { box: rest, cutBy } = clip(layout, box, look.clipper);
  if (cutBy) return whyCut(subject, cutBy);
  // A box with room for a letter or two shows nothing that can be read.
  if (widthOf(rest) < 12 && widthOf(box) > 48) return whyCut(subject, look.clipper, true);
  if (node && (heightOf(rest) < heightOf(box) - 8 || widthOf(rest) < widthOf(box) - 60)) {
    const from = hiddenTailOffset(node, (line) => clip(layout, line, look.clipper).cutBy !== undefined);
    if (from !== undefined) return { ...folded('cut off by the edge of its box'), from };
  }
  for (let at: Look | undefined = look.clipper; at; at = at.outerClipper) {
    if (at.clipPath.startsWith('url(')) return undecided('clipped by a drawn shape');
  }
  return undefined;
}

function whyCut(subject: Subject, clipper: Look, isPinhole = false): Sight {
  const frame = subject.layout.box(clipper.element);
  const isDot = widthOf(frame) <= 2 && heightOf(frame) <= 2;
  // The idiom for screen readers: lifted out of the flow, and either clipped by a rectangle or one pixel in size.
  const isIdiom = clipper.lifted === clipper && (clipper.clipPath.startsWith('rect') || (isDot && widthOf(frame) >= 1));
  const isOnScreen = frame.right > -100 && frame.bottom + window.scrollY > -100;
  if ((isIdiom && isOnScreen) || isAssistive(subject, clipper)) return FOR_SCREEN_READERS;
  if (clipper.clipPath) return hiddenBy(subject, clipper, FOLDS, 'clipped away');
  if (isPinhole || isSliver(frame)) return hiddenBy(subject, clipper, FOLDS, 'inside a box of no size');
  const { lifted, style } = subject.look;
  const isIndented = Math.abs(Number.parseFloat(style.textIndent)) >= 100;
  const mover = isIndented ? subject.look : lifted && lifted.depth > clipper.depth ? lifted : undefined;
  if (mover)
    return isAssistive(subject, mover) ? FOR_SCREEN_READERS : hiddenBy(subject, mover, MOVES, 'moved out of its box');
  const hasOtherContent =
    clipper.element.scrollHeight > heightOf(frame) || clipper.element.scrollWidth > widthOf(frame);
  const isFarBefore = frame.left - subject.box.right > 3000 || frame.top - subject.box.bottom > 3000;
  return hasOtherContent || !isFarBefore
    ? folded('beyond the edge of its box')
    : hiddenBy(subject, clipper, MOVES, 'moved out of its box');
}
