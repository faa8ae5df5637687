import { OPS, type PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { type Matrix, pointsOf, toMatrix } from './geometry.ts';
import type { OperatorList } from './scene.ts';

export interface Glyph {
  unicode: string;
  fontChar: string;
  width: number;
  isSpace: boolean;
  isInFont: boolean;
  vmetric?: number[];
  operatorListId?: string;
}

interface LoadedFont {
  loadedName?: string;
  fontMatrix?: number[];
  vertical?: boolean;
  missingFile?: boolean;
  charProcOperatorList?: Record<string, OperatorList | undefined>;
}

const THOUSANDTHS: Matrix = [0.001, 0, 0, 0.001, 0, 0];
const TYPICAL_EXTENT = 0.6;
const MARKS = new Set<number>([
  OPS.constructPath,
  OPS.paintImageMaskXObject,
  OPS.paintImageXObject,
  OPS.paintInlineImageXObject,
  OPS.paintSolidColorImageMask,
  OPS.showText,
  OPS.shadingFill,
]);
const OWN_INKS = new Set<number>([
  OPS.setFillRGBColor,
  OPS.setFillColorN,
  OPS.setGState,
  OPS.setTextRenderingMode,
  OPS.paintImageXObject,
]);
/** Where TeX's bitmap fonts, which name no letters, keep their ligatures. */
const TEX_LIGATURES = ['ff', 'fi', 'fl', 'ffi', 'ffl'];

export class Font {
  readonly matrix: Matrix;
  readonly isVertical: boolean;
  /** A Type 3 font draws its glyphs by operators, in units of its own. */
  readonly isDrawn: boolean;
  readonly hasOwnInk: boolean;
  readonly #loaded: LoadedFont;
  readonly #objects: PDFPageProxy['commonObjs'];
  readonly #extents = new Map<string, number>();

  constructor(loaded: LoadedFont, objects: PDFPageProxy['commonObjs']) {
    this.#loaded = loaded;
    this.#objects = objects;
    this.matrix = loaded.fontMatrix ? toMatrix(loaded.fontMatrix) : THOUSANDTHS;
    this.isVertical = loaded.vertical === true;
    this.isDrawn = loaded.charProcOperatorList !== undefined;
    this.hasOwnInk = Object.values(loaded.charProcOperatorList ?? {}).some((list) =>
      list?.fnArray.some((op) => OWN_INKS.has(op)),
    );
  }

  textOf({ unicode }: Glyph): string {
    const code = unicode.charCodeAt(0);
    if (code < 32 && this.isDrawn) return TEX_LIGATURES[code - (code < 16 ? 11 : 27)] ?? '';
    if (code < 32) return /\s/.test(unicode) ? ' ' : '';
    // One blank glyph may stand for any kind of space.
    if (code > 127 && unicode.trim() === '') return ' ';
    return code >= 0xfb00 && code <= 0xfdff ? unicode.normalize('NFKC') : unicode;
  }

  /** The longer side of a glyph's outline, as a share of the font's size. 0 for a blank one. */
  extentOf(glyph: Glyph): number {
    if (this.isDrawn) {
      const list = this.#loaded.charProcOperatorList?.[glyph.operatorListId ?? ''];
      return list?.fnArray.some((op) => MARKS.has(op)) ? TYPICAL_EXTENT : 0;
    }
    // A viewer may have the font or the glyph that this one lacks.
    if (this.#loaded.missingFile || !glyph.isInFont) return TYPICAL_EXTENT;
    const extent = this.#extents.get(glyph.fontChar) ?? this.#measure(glyph.fontChar);
    this.#extents.set(glyph.fontChar, extent);
    return extent;
  }

  #measure(character: string): number {
    const id = `${this.#loaded.loadedName}_path_${character}`;
    if (!this.#objects.has(id)) return TYPICAL_EXTENT;
    const points = pointsOf((this.#objects.get(id) as { path?: ArrayLike<number> }).path ?? []);
    const span = (axis: 'x' | 'y'): number =>
      points.reduce((most, point) => Math.max(most, point[axis]), -Infinity) -
      points.reduce((least, point) => Math.min(least, point[axis]), Infinity);
    return points.length < 3 ? 0 : Math.max(span('x'), span('y'));
  }
}

export type Fonts = Map<string, Font>;

function fontNameIn(operator: number | undefined, args: unknown): string | undefined {
  if (operator === OPS.setFont) return (args as [string])[0];
  if (operator !== OPS.setGState) return undefined;
  return (args as [[string, [string]][]])[0].find(([key]) => key === 'Font')?.[1][0];
}

/** Adds the fonts that a page uses to those of the document. */
export async function loadFonts(page: PDFPageProxy, { fnArray, argsArray }: OperatorList, fonts: Fonts): Promise<void> {
  for (let order = 0; order < fnArray.length; order++) {
    const name = fontNameIn(fnArray[order], argsArray[order]);
    if (name === undefined || fonts.has(name)) continue;
    const loaded = await new Promise<unknown>((resolve) => page.commonObjs.get(name, resolve));
    fonts.set(name, new Font(typeof loaded === 'object' && loaded ? loaded : {}, page.commonObjs));
  }
}
