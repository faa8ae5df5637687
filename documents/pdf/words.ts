import type { Colour } from '../../content/visibility/colour.ts';
import type { Font, Glyph } from './fonts.ts';
import { grow, multiply, place, placeRectangle } from './geometry.ts';
import type { Word } from './scene.ts';
import { inkOf, type State } from './state.ts';

/** A gap wider than this share of the font's size parts two words. */
export const WORD_GAP = 0.13;
/** A long word is judged in pieces, since a shape may hide only some of it. */
const MAX_WORD_GLYPHS = 16;
const LETTER_HEIGHT = 0.7;
const SMALLEST_FULL_EXTENT = 0.25;
const FAINTEST_ALPHA = 0.05;
const LETTER = /[\p{L}\p{N}]/u;

const [FILL, STROKE, BOTH, INVISIBLE, CLIP_ONLY] = [0, 1, 2, 3, 7];
export const isClipping = (renderMode: number): boolean => renderMode > INVISIBLE;

interface Piece {
  text: string;
  from: number;
  to: number;
  penStart: number;
  penEnd: number;
  /** The pen without the spacing after the last glyph. */
  inkEnd: number;
  /** The sum of the glyphs' own widths. */
  widths: number;
  count: number;
  extent: number;
  followsSpace: boolean;
}

function inksOf(state: State, font: Font): Pick<Word, 'inks' | 'unpainted'> {
  const mode = state.renderMode % 4;
  if (state.renderMode === CLIP_ONLY) return { inks: undefined, unpainted: undefined };
  if (mode === INVISIBLE) return { inks: [], unpainted: 'drawn in the invisible render mode' };
  const used: (Colour | undefined)[] = [];
  if (mode === FILL || mode === BOTH || font.isDrawn) used.push(inkOf(state, 'fill'));
  if (mode === STROKE || mode === BOTH) used.push(inkOf(state, 'stroke'));
  if (font.hasOwnInk || !used.every((ink) => ink !== undefined)) return { inks: undefined, unpainted: undefined };
  return { inks: used, unpainted: used.every((ink) => ink[3] < FAINTEST_ALPHA) ? 'transparent' : undefined };
}

/** Moves the pen over the glyphs, and parts them at spaces and gaps. */
function cut(glyphs: (Glyph | number)[], state: State, font: Font): Piece[] {
  const { fontSize, charSpacing, wordSpacing } = state;
  const pieces: Piece[] = [];
  let piece: Piece | undefined;
  let followsSpace = false;
  for (const [index, glyph] of glyphs.entries()) {
    if (typeof glyph === 'number') {
      state.pen += ((font.isVertical ? glyph : -glyph) * fontSize) / 1000;
      continue;
    }
    const width = (font.isVertical ? -(glyph.vmetric?.[0] ?? -1000) : glyph.width) * font.matrix[0] * fontSize;
    const spacing = charSpacing + (glyph.isSpace ? wordSpacing : 0);
    const text = font.textOf(glyph);
    const at = state.pen;
    state.pen += width + (font.isVertical ? -spacing : spacing);
    if (text === ' ') {
      [piece, followsSpace] = [undefined, true];
      continue;
    }
    const em = Math.abs(font.isDrawn ? 2 * width : fontSize);
    const gap = piece ? (at - piece.penEnd) * Math.sign(fontSize) : 0;
    if (!piece || gap > WORD_GAP * em || gap < -2 * em || piece.count >= MAX_WORD_GLYPHS) {
      piece = {
        text: '',
        from: index,
        to: 0,
        penStart: at,
        penEnd: 0,
        inkEnd: 0,
        widths: 0,
        count: 0,
        extent: 0,
        followsSpace,
      };
      pieces.push(piece);
      followsSpace = false;
    }
    piece.text += text;
    piece.to = index + 1;
    piece.penEnd = state.pen;
    piece.inkEnd = at + width;
    piece.widths += Math.abs(width);
    piece.count++;
    piece.extent = Math.max(piece.extent, font.extentOf(glyph));
  }
  return pieces;
}

/** The words of one text operator. */
export function setWords(glyphs: (Glyph | number)[], state: State, order: number, isLayerOff: boolean): Word[] {
  const { font, fontSize, clip } = state;
  if (!font) return [];
  const { inks, unpainted } = inksOf(state, font);
  const onLine = multiply(multiply(state.matrix, state.lineMatrix), [state.stretch, 0, 0, 1, 0, state.rise]);
  // Turned, so that a vertical line runs along x too.
  const matrix = font.isVertical ? multiply(onLine, [0, -1, 1, 0, -0.35 * fontSize, 0]) : onLine;
  const along = Math.hypot(matrix[0], matrix[1]);
  const across = Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) / along || 0;
  const sign = fontSize < 0 ? -1 : 1;
  const direction = along > 0 ? { x: (sign * matrix[0]) / along, y: (sign * matrix[1]) / along } : { x: 1, y: 0 };

  return cut(glyphs, state, font).map((piece) => {
    const { text, from, to, penStart, penEnd, extent, followsSpace } = piece;
    const em = font.isDrawn ? (2 * piece.widths) / piece.count : Math.abs(fontSize);
    const tallness = font.isDrawn ? Math.abs(font.matrix[3] / font.matrix[0]) || 0 : 1;
    const isLettered = LETTER.test(text);
    const shrinkage = isLettered && extent > 0 && extent < SMALLEST_FULL_EXTENT ? extent / LETTER_HEIGHT : 1;
    const { box } = placeRectangle(matrix, [penStart, 0, piece.inkEnd, sign * em * tallness * LETTER_HEIGHT]);
    return {
      text,
      order,
      glyphs: { from, to, spacing: ((font.isVertical ? 1000 : -1000) * (penEnd - penStart)) / fontSize || 0 },
      box: grow(box, 0.05),
      start: place(matrix, penStart, 0),
      end: place(matrix, penEnd, 0),
      direction,
      height: em * tallness * across * shrinkage,
      width: em * along,
      followsSpace,
      inks,
      unpainted: unpainted ?? (extent === 0 && isLettered ? 'set in a font of blank letters' : undefined),
      isLayerOff,
      clip,
    };
  });
}
