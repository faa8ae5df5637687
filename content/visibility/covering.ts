import { type Box, heightOf, holds, overlaps, shift, widthOf } from './box.ts';
import { readViewport } from './layout.ts';
import type { Look } from './look.ts';
import { contains, paintsOver } from './paint-order.ts';
import { isPicture, type Paint, paintsAt } from './painters.ts';
import { pseudoPaints } from './pseudo.ts';
import { hiddenBy, isWidget } from './reveal-signs.ts';
import { camouflaged, folded, type Sight, undecided } from './sight.ts';
import { hiddenTailOffset, lineBoxes, type Subject } from './subject.ts';
import { isOpaque, pointsAlong, surfaceOf } from './surface.ts';

const UNCOVERS = ['opacity', 'visibility', 'transform', 'display', 'background-color', 'z-index', 'height', 'width'];
const COVERED = 'covered by another box';

const isUnder = (line: Box, covers: Box[]): boolean =>
  pointsAlong(line).every((point) => covers.some((cover) => holds(cover, point)));

/** The paint of other elements that meets the subject. Text that stays in the flow can only meet floating paint. */
export function paintsAround({ layout, look, box }: Subject, thorough: boolean): Paint[] {
  const mayRoam = thorough || look.lifted !== undefined || Number(look.holdsAbsolute?.style.zIndex) < 0;
  const paints = paintsAt(layout, box, mayRoam ? 'all' : 'floating');
  const scroller = scrollerOf(look);
  // Content of another scroller is cut off by it, wherever its boxes claim to be.
  return paints.filter((paint) => {
    const theirs = scrollerOf(paint.look.parent);
    return overlaps(paint.box, box) && (!theirs || theirs === scroller || overlaps(layout.box(theirs.element), box));
  });
}

function scrollerOf(look: Look | undefined): Look | undefined {
  let clipper = look?.clipper;
  while (clipper && !/auto|scroll/.test(clipper.overflow)) clipper = clipper.outerClipper;
  return clipper;
}

export function hiddenByCover(subject: Subject): Sight | undefined {
  const { look, node } = subject;
  const above = paintsAround(subject, false).filter(
    (paint) =>
      paint.look !== look && paintsOver(paint.look, look, node ?? look.element) && !scrollsClear(subject, paint),
  );
  if (above.length === 0) return hiddenByPseudo(subject);
  const lines = lineBoxes(subject);
  const opaque = above.filter((paint) => isOpaque(paint.look));
  const boxes = opaque.map((paint) => paint.box);
  if (opaque[0] && lines.every((line) => isUnder(line, boxes))) return whyCovered(subject, opaque[0]);
  const pictures = above.filter((paint) => surfaceOf(paint.look).pictured).map((paint) => paint.box);
  if (pictures.length > 0 && lines.every((line) => isUnder(line, pictures))) return undecided('lies under a picture');
  const from = node && opaque[0] ? hiddenTailOffset(node, (line) => isUnder(line, boxes)) : undefined;
  return from !== undefined && opaque[0] ? { ...whyCovered(subject, opaque[0]), from } : hiddenByPseudo(subject);
}

/** Whether scrolling brings the subject out from under a cover that does not scroll with it. */
function scrollsClear({ layout, look, box }: Subject, cover: Paint): boolean {
  const scroller = scrollerOf(look);
  if (scroller && !contains(scroller, cover.look) && scroller.element.scrollHeight > scroller.element.clientHeight + 8)
    return true;
  let stays = cover.look.pinned !== undefined && look.pinned === undefined;
  for (let at: Look | undefined = cover.look; at && !stays; at = at.parent)
    stays = at.position === 'sticky' && !contains(at, look);
  if (!stays) return false;
  const { reach, box: viewport } = layout.once(readViewport);
  const extremes = [shift(box, 0, -reach.top), shift(box, 0, viewport.bottom - reach.bottom)];
  return (
    (scroller !== undefined && cover.look.pinned === undefined) || extremes.some((moved) => !overlaps(moved, cover.box))
  );
}

function whyCovered(subject: Subject, cover: Paint): Sight {
  const { look, layout } = subject;
  const viewport = layout.once(readViewport).box;
  let layer = cover.look;
  while (layer.parent && !contains(layer.parent, look)) layer = layer.parent;
  const fillsViewport = widthOf(cover.box) * heightOf(cover.box) > 0.8 * widthOf(viewport) * heightOf(viewport);
  const canBeDismissed = (layer.lifted ?? layer).element.querySelector('button,a[href],input,[role=button]') !== null;
  const isOverlay = (cover.look.pinned && (fillsViewport || canBeDismissed)) || isWidget(cover.look);
  if (isOverlay || (canBeDismissed && layer.lifted === layer)) return folded('behind a banner or dialog');
  if (isOneOfAStack(layer, look)) return folded('behind another slide');
  return hiddenBy(subject, cover.look, UNCOVERS, isPicture(cover.look) ? 'covered by a picture' : COVERED);
}

function isOneOfAStack(layer: Look, look: Look): boolean {
  let own: Look | undefined = look;
  while (own && own.depth > layer.depth) own = own.parent;
  const { classList, localName } = layer.element;
  const isTwin =
    own?.element.localName === localName &&
    (localName === 'li' || [...classList].some((name) => own.element.classList.contains(name)));
  return own !== layer && isTwin;
}

function hiddenByPseudo(subject: Subject): Sight | undefined {
  const { layout, look } = subject;
  const holder = look.holdsAbsolute;
  if (!holder || look.depth - holder.depth > 2) return undefined;
  // Positioned text is drawn after its ancestor's ::before and, with a z-index, after its ::after too.
  const outer = holder.parent?.holdsAbsolute;
  const owners = [holder, ...(holder === look ? [] : [look])].map((owner) => ({ owner, mustFollow: false }));
  if (outer && look.depth - outer.depth <= 2 && !(Number(holder.style.zIndex) > 0))
    owners.push({ owner: outer, mustFollow: true });
  const isCovered = owners.some(({ owner, mustFollow }) =>
    pseudoPaints(layout, owner).some((paint) => {
      const isAbove = paint.zIndex > 0 || (paint.zIndex === 0 && (paint.isAfter || !mustFollow));
      return (
        isAbove &&
        paint.colour[3] >= 0.93 &&
        paint.box &&
        lineBoxes(subject).every((line) => paint.box && isUnder(line, [paint.box]))
      );
    }),
  );
  const isLayered = isCovered && hasZIndexBelow(look, holder);
  return isCovered && !isLayered ? camouflaged(COVERED) : undefined;
}

/** A flex or grid item can rise by its z-index without being positioned. */
function hasZIndexBelow(look: Look, holder: Look): boolean {
  for (let at: Look | undefined = look; at && at !== holder; at = at.parent) {
    if (at.style.zIndex !== 'auto' || at.ownOpacity < 1 || at.style.isolation === 'isolate') return true;
  }
  return false;
}
