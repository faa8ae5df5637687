import { heightOf, widthOf } from './box.ts';
import { findAncestor } from './look.ts';
import { FOR_SCREEN_READERS, hiddenBy, isAssistive } from './reveal-signs.ts';
import { camouflaged, type Sight, undecided } from './sight.ts';
import { lineBoxes, type Subject } from './subject.ts';

const SMALLEST_FONT_PX = 4.5;
/** Chromium draws no relative font size smaller than this, however small the page asks for. */
const BARELY_LEGIBLE_PX = 6;
const BARELY_LEGIBLE = undecided('very small');
const NARROWEST_LETTER_PX = 1.2;
const SMALLEST_BOX_PX = 12;
const SHRINKS = ['transform', 'scale', 'zoom', 'width', 'height'];

export function hiddenBySize(subject: Subject): Sight | undefined {
  const { look, box, node } = subject;
  const tooSmall = node ? isTinyText(subject) : Math.min(widthOf(box), heightOf(box)) * look.scale < SMALLEST_BOX_PX;
  if (!tooSmall)
    return node &&
      Number.parseFloat(look.style.fontSize) * look.scale <= BARELY_LEGIBLE_PX &&
      !('ownerSVGElement' in look.element)
      ? BARELY_LEGIBLE
      : undefined;
  const scaled = findAncestor(look, (at) => at.scale < (at.parent?.scale ?? 1) * 0.9 || isScaledDown(at.style.scale));
  if (scaled || !node) return { ...hiddenBy(subject, scaled ?? look, SHRINKS, 'shrunk to nothing'), way: 'shrunk' };
  // Icon buttons and logos keep their names this way.
  return isAssistive(subject, look) ? FOR_SCREEN_READERS : camouflaged('too small to read');
}

const isScaledDown = (scale: string): boolean => scale.split(' ').some((factor) => Math.abs(Number(factor)) < 0.9);

function isTinyText(subject: Subject): boolean {
  const { look, box, text } = subject;
  const fontSize = Number.parseFloat(look.style.fontSize);
  // An SVG's view box scales its text, which only the boxes show.
  const isDrawn = 'ownerSVGElement' in look.element;
  if (!isDrawn && fontSize * look.scale * (look.element.currentCSSZoom ?? 1) < SMALLEST_FONT_PX) return true;
  if (heightOf(box) < SMALLEST_FONT_PX) return true;
  // Squeezed by spacing, a zero line height, the `scale` property or a font of empty glyphs.
  const roomPerLetter = (widthOf(box) * heightOf(box)) / text.length;
  if (roomPerLetter > 60) return false;
  const letters = text.match(/[\p{L}\p{N}]/gu)?.length ?? 0;
  if (letters < 4) return false;
  const lines = lineBoxes(subject);
  if (lines.every((line) => heightOf(line) < SMALLEST_FONT_PX)) return true;
  const length = lines.reduce((sum, line) => sum + Math.max(widthOf(line), 0), 0);
  const isVertical = heightOf(box) > widthOf(box) && widthOf(box) >= SMALLEST_FONT_PX && heightOf(box) > 3 * fontSize;
  return !isVertical && length / letters < NARROWEST_LETTER_PX;
}
