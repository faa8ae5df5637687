import { centreOf, holds, type Point } from './box.ts';
import { applyFilter, CLEAR, type Colour, fade, over, parseColour, WHITE } from './colour.ts';
import { paintsAround } from './covering.ts';
import type { Layout } from './layout.ts';
import type { Look } from './look.ts';
import { contains, paintsOver } from './paint-order.ts';
import type { Subject } from './subject.ts';
import { type Surface, surfaceOf } from './surface.ts';

const DARK_CANVAS: Colour = [0.07, 0.07, 0.07, 1];
const MAX_SHAPES = 300;

/** The colour on the screen at one point, with the subject's ink and without. */
export interface Pixels {
  ink: Colour;
  paper: Colour;
  /** Set when something of unknown colour takes part. */
  pictured: boolean;
  /** Set when a gradient takes part, so that the other shade gives another result. */
  shaded: boolean;
}

function canvasColour({ scene }: Layout): Colour | undefined {
  const root = scene.document.documentElement;
  const declared = scene.document.querySelector('meta[name=color-scheme i]')?.getAttribute('content') ?? '';
  const scheme = getComputedStyle(root).colorScheme.replace('normal', declared);
  const isDark =
    scheme.includes('dark') && (!scheme.includes('light') || matchMedia('(prefers-color-scheme: dark)').matches);
  return isDark ? DARK_CANVAS : window === window.top ? WHITE : scene.frame().backdrop;
}

/** The shapes of a drawing that lie under its text, the topmost first. */
function shapesUnder({ layout, look }: Subject, point: Point): Surface[] {
  const drawing = (look.element as SVGElement).ownerSVGElement;
  const shapes = [...(drawing?.querySelectorAll('rect,circle,ellipse,polygon,path,image,use') ?? [])];
  if (shapes.length > MAX_SHAPES) return [{ dark: CLEAR, light: CLEAR, pictured: true }];
  return shapes.reverse().flatMap((shape) => {
    const { style, opacity } = layout.look(shape);
    if (style.fill === 'none' || !holds(layout.box(shape), point)) return [];
    const fill = shape.localName === 'rect' ? parseColour(style.fill) : undefined;
    const colour = fade(fill ?? CLEAR, opacity * Number(style.fillOpacity));
    return [{ dark: colour, light: colour, pictured: !fill }];
  });
}

/** Composites `ink` outward through every ancestor and whatever else lies beneath, as the browser would. */
export function composite(subject: Subject, ink: Colour, shade: 'dark' | 'light', thorough: boolean): Pixels {
  const { layout, look, node } = subject;
  const point = centreOf(subject.box);
  const pixels: Pixels = { ink, paper: CLEAR, pictured: false, shaded: false };
  const layOn = (surface: Surface, opacity = 1): void => {
    if (pixels.paper[3] === 1) return;
    pixels.pictured ||= surface.pictured === true;
    pixels.shaded ||= surface.dark !== surface.light;
    pixels.ink = over(pixels.ink, fade(surface[shade], opacity));
    pixels.paper = over(pixels.paper, fade(surface[shade], opacity));
  };
  if ('ownerSVGElement' in look.element) for (const shape of shapesUnder(subject, point)) layOn(shape);
  let beneath = paintsAround(subject, thorough)
    .filter((paint) => holds(paint.box, point) && !contains(paint.look, look))
    .filter((paint) => !paintsOver(paint.look, look, node ?? look.element))
    .map((paint) => paint.look)
    .sort((a, b) => (paintsOver(a, b) ? -1 : 1));
  let scrolled = false;
  for (let at: Look | undefined = look; at; at = at.parent) {
    const ancestor = at;
    scrolled ||= /auto|scroll/.test(at.overflow);
    const isRoot = !at.parent?.parent;
    const paints = (at.background[3] > 0 || at.backgroundImage !== '') && (node !== undefined || at !== look);
    if (paints || !at.parent) {
      const nearer = beneath.filter((other) => isRoot || paintsOver(other, ancestor));
      for (const other of nearer) layOn(surfaceOf(other), other.opacity / (at.opacity || 1));
      if (nearer.length > 0) beneath = beneath.filter((other) => !nearer.includes(other));
    }
    if (paints && pixels.paper[3] < 1 && at.style.backgroundClip !== 'text') {
      if (isRoot || scrolled || holds(layout.box(at.element), point)) layOn(surfaceOf(at));
    }
    if (at.filter)
      [pixels.ink, pixels.paper] = [applyFilter(pixels.ink, at.filter), applyFilter(pixels.paper, at.filter)];
    // Fading an opaque group dims ink and paper alike, which keeps text legible until it is nearly gone.
    if (at.ownOpacity < 1)
      [pixels.ink, pixels.paper] = [fade(pixels.ink, at.ownOpacity), fade(pixels.paper, at.ownOpacity)];
    if (pixels.paper[3] === 1 && at.parent?.opacity === 1 && !at.parent.holdsFixed) return pixels;
  }
  const canvas = layout.once(canvasColour);
  layOn({ dark: canvas ?? WHITE, light: canvas ?? WHITE });
  return pixels;
}
