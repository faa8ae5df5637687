import { CLEAR, type Colour, parseColour } from './colour.ts';

/** What an element's own style and its ancestors' mean for anything drawn inside it. */
export interface Look {
  element: Element;
  style: CSSStyleDeclaration;
  parent: Look | undefined;
  depth: number;
  position: string;
  transformed: boolean;
  overflow: string;
  clipPath: string;
  filter: string;
  background: Colour;
  backgroundImage: string;
  ownOpacity: number;
  /** The following count the ancestors too. */
  opacity: number;
  blur: number;
  /** How much transforms shrink it, in the direction that they shrink most. */
  scale: number;
  masked: Look | undefined;
  blended: boolean;
  /** The nearest of itself and its ancestors that is taken out of the flow. */
  lifted: Look | undefined;
  /** The nearest of itself and its ancestors that clips it. */
  clipper: Look | undefined;
  /** The next clipper outward from this element. */
  outerClipper: Look | undefined;
  /** The ancestors that hold absolute and fixed descendants. */
  holdsAbsolute: Look | undefined;
  holdsFixed: Look | undefined;
  /** Set when it stays put as the page scrolls. */
  pinned: Look | undefined;
}

const orNone = (value: string): string => (value === 'none' ? '' : value);

export function readLook(element: Element, style: CSSStyleDeclaration, parent: Look | undefined): Look {
  const { position } = style;
  const transform = orNone(style.transform);
  const filter = orNone(style.filter);
  const ownOpacity = Number(style.opacity || 1) * (filter ? amountOf(filter, 'opacity', 1) : 1);
  const lifted = position === 'absolute' || position === 'fixed';
  const container = lifted ? (position === 'fixed' ? parent?.holdsFixed : parent?.holdsAbsolute) : parent;
  const look: Look = {
    element,
    style,
    parent,
    depth: (parent?.depth ?? 0) + 1,
    position,
    transformed: transform !== '',
    overflow: ownOverflow(element, style),
    clipPath: orNone(style.clipPath) || (lifted && style.clip !== 'auto' ? style.clip : ''),
    filter,
    background: parseColour(style.backgroundColor) ?? CLEAR,
    backgroundImage: orNone(style.backgroundImage),
    ownOpacity,
    opacity: (parent?.opacity ?? 1) * ownOpacity,
    blur: (parent?.blur ?? 0) + (filter ? amountOf(filter, 'blur', 0) : 0),
    scale: (parent?.scale ?? 1) * (transform ? smallestScale(transform) : 1),
    masked: parent?.masked,
    blended: parent?.blended === true || (style.mixBlendMode || 'normal') !== 'normal',
    lifted: parent?.lifted,
    clipper: undefined,
    outerClipper: lifted ? clipperAround(parent, container) : parent?.clipper,
    holdsAbsolute: parent?.holdsAbsolute,
    holdsFixed: parent?.holdsFixed,
    pinned: container?.pinned,
  };
  look.clipper = look.overflow || look.clipPath ? look : look.outerClipper;
  if (orNone(style.maskImage)) look.masked = look;
  if (lifted) look.lifted = look;
  if (transform || filter) look.holdsFixed = look;
  if (transform || filter || position !== 'static') look.holdsAbsolute = look;
  if (position === 'fixed' && !container) look.pinned = look;
  return look;
}

/** A lifted box escapes the overflow of ancestors inside its container, but not their clip paths. */
function clipperAround(parent: Look | undefined, container: Look | undefined): Look | undefined {
  let clipper = parent?.clipper;
  while (clipper && clipper.depth > (container?.depth ?? 0) && !clipper.clipPath) clipper = clipper.outerClipper;
  return clipper;
}

function ownOverflow(element: Element, style: CSSStyleDeclaration): string {
  let { overflow } = style;
  if (overflow === 'visible') {
    if (!/paint|strict|content/.test(style.contain)) return '';
    overflow = 'clip';
  }
  // The root's overflow, and usually the body's, belongs to the viewport.
  const { documentElement, body } = element.ownerDocument;
  if (element === documentElement) return '';
  if (element === body && getComputedStyle(documentElement).overflow === 'visible') return '';
  const ignoresOverflow = /^(?:inline|contents|table-row.*)$/.test(style.display) && element.localName !== 'svg';
  return ignoresOverflow ? '' : overflow;
}

function amountOf(filter: string, name: 'opacity' | 'blur', none: number): number {
  const amounts = filter
    .split(`${name}(`)
    .slice(1)
    .map((rest) => Number.parseFloat(rest));
  return amounts.reduce((total, amount) => (name === 'blur' ? total + amount : total * amount), none);
}

function smallestScale(transform: string): number {
  const values = transform
    .slice(transform.indexOf('(') + 1, -1)
    .split(',')
    .map(Number);
  const [a = 1, b = 0, c = 0, d = 1] = values.length > 6 ? [values[0], values[1], values[4], values[5]] : values;
  return Math.abs(Math.hypot(a + d, c - b) - Math.hypot(a - d, c + b)) / 2;
}

export function findAncestor(look: Look | undefined, test: (look: Look) => boolean): Look | undefined {
  let at = look;
  while (at && !test(at)) at = at.parent;
  return at;
}
