import { BandIndex } from './band-index.ts';
import { type Box, heightOf, intersect, widthOf } from './box.ts';
import { clipBounds } from './clip-shape.ts';
import { type Layout, onPage } from './layout.ts';
import type { Look } from './look.ts';

const PICTURE_TAGS = new Set(['img', 'video', 'canvas', 'svg', 'iframe', 'object', 'embed']);

export const isPicture = (look: Look): boolean => PICTURE_TAGS.has(look.element.localName);

export interface Paint {
  look: Look;
  box: Box;
}

/** The elements that paint something which could lie over or under text that is not their own. */
export class Painters {
  readonly all = new BandIndex();
  /** Those that can leave their place in the flow. Only they can cover text that stays in its own. */
  readonly floating = new BandIndex();
  readonly #marks = new WeakMap<Element, { area: Box; paint: string }>();
  #repainted: Box[] = [];

  update(layout: Layout, element: Element): void {
    const look = paints(layout, element) ? layout.look(element) : undefined;
    if (!look?.parent?.parent) {
      this.remove(element);
      return;
    }
    this.all.add(element, look);
    if (!isFloating(layout, look)) {
      this.floating.delete(element);
      return;
    }
    this.floating.add(element, look);
    const area = onPage(layout, layout.box(element));
    const paint = `${Object.values(area)} ${look.background} ${look.opacity} ${look.style.zIndex} ${look.style.visibility}`;
    const before = this.#marks.get(element);
    if (before?.paint === paint) return;
    this.#marks.set(element, { area, paint });
    this.#repainted.push(area, before?.area ?? area);
  }

  remove(element: Element): void {
    if (!this.all.delete(element)) return;
    this.floating.delete(element);
    const mark = this.#marks.get(element);
    if (mark) this.#repainted.push(mark.area);
    this.#marks.delete(element);
  }

  /** The areas of the page where floating paint has come, gone or changed since the last call. */
  takeRepainted(): Box[] {
    const areas = this.#repainted;
    this.#repainted = [];
    return areas.filter((area) => widthOf(area) >= 8 && heightOf(area) >= 6);
  }
}

function paints(layout: Layout, element: Element): boolean {
  if (layout.isTooDeep(element) || !element.checkVisibility()) return false;
  if (PICTURE_TAGS.has(element.localName)) return true;
  const style = layout.style(element);
  return style.backgroundColor !== 'rgba(0, 0, 0, 0)' || style.backgroundImage !== 'none';
}

const knownFloating = (): Map<Look, boolean> => new Map();

/** Whether an element or an ancestor may be drawn away from its place in the flow. */
export function isFloating(layout: Layout, look: Look): boolean {
  if (look.lifted || look.holdsFixed) return true;
  const known = layout.once(knownFloating);
  const unknown: Look[] = [];
  let at: Look | undefined = look;
  for (; at && !known.has(at); at = at.parent) unknown.push(at);
  let floats = at !== undefined && known.get(at) === true;
  for (const next of unknown.reverse()) {
    floats ||= leavesItsPlace(next);
    known.set(next, floats);
  }
  return floats;
}

function leavesItsPlace({ style, position, parent }: Look): boolean {
  if (position === 'sticky' || (position === 'relative' && /[1-9]/.test(style.top + style.left))) return true;
  if (/-\d{2}/.test(style.margin) || (style.translate || 'none') !== 'none') return true;
  return parent?.style.display.endsWith('grid') === true && style.gridRowStart !== 'auto';
}

/** The part of an element's box that is on show, or nothing if it is not drawn. */
export function paintOf(layout: Layout, element: Element): Paint | undefined {
  let box = layout.box(element);
  if (widthOf(box) < 8 || heightOf(box) < 6) return undefined;
  const look = layout.look(element);
  if (look.opacity < 0.02 || look.style.visibility !== 'visible' || !element.checkVisibility()) return undefined;
  for (let clipper = look.clipper; clipper; clipper = clipper.outerClipper) {
    const frame = layout.box(clipper.element);
    // What a scroller holds moves with the text beside it, so only what is cut for good is left out.
    if (!/auto|scroll/.test(clipper.overflow)) box = intersect(box, clipBounds(clipper.clipPath, frame) ?? frame);
  }
  return widthOf(box) > 0 && heightOf(box) > 0 ? { look, box } : undefined;
}

export function paintsAt(layout: Layout, box: Box, among: 'all' | 'floating'): Paint[] {
  const elements = layout.scene.painters[among].overlapping(layout, box);
  return elements.map((element) => paintOf(layout, element)).filter((paint) => paint !== undefined);
}
