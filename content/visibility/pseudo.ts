import type { Box } from './box.ts';
import { CLEAR, type Colour, parseColour } from './colour.ts';
import type { Layout } from './layout.ts';
import type { Look } from './look.ts';

/** A `::before` or `::after` box that paints a background. */
export interface PseudoPaint {
  colour: Colour;
  pictured: boolean;
  zIndex: number;
  isAfter: boolean;
  /** Known when it is absolutely positioned in its element and not transformed. */
  box: Box | undefined;
}

const knownPseudos = (): Map<Look, PseudoPaint[]> => new Map();

export function pseudoPaints(layout: Layout, look: Look): PseudoPaint[] {
  const known = layout.once(knownPseudos);
  const paints = known.get(look) ?? ['::before', '::after'].flatMap((name) => readPseudo(layout, look, name));
  known.set(look, paints);
  return paints;
}

function readPseudo(layout: Layout, look: Look, name: string): PseudoPaint[] {
  const style = getComputedStyle(look.element, name);
  if (style.content === 'none' || style.display === 'none' || style.visibility !== 'visible') return [];
  const [red, green, blue, alpha] = parseColour(style.backgroundColor) ?? CLEAR;
  const colour: Colour = [red, green, blue, alpha * Number(style.opacity)];
  const pictured = style.backgroundImage !== 'none' || Number.parseFloat(style.borderTopWidth) > 8;
  if (colour[3] === 0 && !pictured) return [];
  let box: Box | undefined;
  const isPlain =
    style.transform === 'none' && style.scale === 'none' && style.clipPath === 'none' && style.maskImage === 'none';
  if (style.position === 'absolute' && look.holdsAbsolute && isPlain && style.mixBlendMode === 'normal') {
    const holder = layout.box(look.holdsAbsolute.element);
    const [left, top] = [holder.left + Number.parseFloat(style.left), holder.top + Number.parseFloat(style.top)];
    box = { left, top, right: left + Number.parseFloat(style.width), bottom: top + Number.parseFloat(style.height) };
  }
  return [{ colour, pictured, zIndex: Number(style.zIndex) || 0, isAfter: name === '::after', box }];
}
