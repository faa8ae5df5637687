import { OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { type Box, heightOf, widthOf } from '../../content/visibility/box.ts';
import { CLEAR, type Colour, parseColour } from '../../content/visibility/colour.ts';
import { withCommas } from '../../core/text/thousands.ts';
import { Unreadable } from '../reader.ts';
import type { Fonts, Glyph } from './fonts.ts';
import {
  areaOf,
  clipTo,
  grow,
  IDENTITY,
  isRectangle,
  type Matrix,
  multiply,
  placeRectangle,
  type Shape,
  toMatrix,
} from './geometry.ts';
import { MAX_PAGE_WORDS } from './limits.ts';
import type { OperatorList, Scene } from './scene.ts';
import { initialState, inkOf, isAltered, type State } from './state.ts';
import { isClipping, setWords } from './words.ts';

type Numbers = ArrayLike<number>;
interface Group {
  matrix: Numbers | null;
  bbox: Numbers | null;
  smask: unknown;
}
interface Span {
  isOff: boolean;
  replacement: string;
  firstWord: number;
}

export interface Stage {
  page: Box;
  matrix: Matrix;
  fonts: Fonts;
  isLayerOn(layer: unknown): boolean;
}

const BOTH = [OPS.fillStroke, OPS.eoFillStroke, OPS.closeFillStroke, OPS.closeEOFillStroke];
const FILLS = new Set<number>([OPS.fill, OPS.eoFill, ...BOTH]);
const STROKES = new Set<number>([OPS.stroke, OPS.closeStroke, ...BOTH]);
const UNIT_SQUARE = [0, 0, 1, 1];
const NOTHING = [0, 0, 0, 0];
const BLOCKS = /[\u2580-\u25a0\u2b1b]/;
const POSTER_LETTER = 60;
const MAX_LIGATURE_LENGTH = 4;

const compact = (text: string): string => text.normalize('NFKC').replace(/[\s\u00ad-]/g, '');

/** Follows a page's operators as a viewer would, but notes what is drawn where. */
class Interpreter {
  readonly scene: Scene;
  readonly #stage: Stage;
  readonly #saved: State[] = [];
  readonly #spans: Span[] = [];
  #state: State;
  #order = 0;
  #layersOff = 0;
  /** What is drawn into a soft mask is not drawn on the page. */
  #maskDepth = 0;
  #clipsNextPath = false;
  #clipsToText = false;
  #endedInSpace = false;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#state = initialState(stage.matrix, { box: stage.page, isExact: true });
    this.scene = { page: stage.page, words: [], paints: [], replacements: [] };
  }

  run({ fnArray, argsArray }: OperatorList): void {
    for (const [order, operator] of fnArray.entries()) {
      this.#order = order;
      const handle = this.#handlers[operator] as ((...args: unknown[]) => void) | undefined;
      handle?.(...((argsArray[order] as unknown[] | null) ?? []));
    }
    while (this.#spans.length > 0) this.#endSpan();
  }

  readonly #handlers: Record<number, (...args: never[]) => void> = {
    [OPS.save]: () => this.#save(),
    [OPS.restore]: () => this.#restore(),
    [OPS.transform]: (...matrix: number[]) => this.#transform(matrix),
    [OPS.setLineWidth]: (lineWidth: number) => this.#set({ lineWidth }),
    [OPS.setGState]: (entries: [string, unknown][]) => {
      for (const [key, value] of entries) this.#setParameter(key, value);
    },
    // pdf.js has turned every colour space into RGB.
    [OPS.setFillRGBColor]: (hex: string) => this.#set({ fill: parseColour(hex) }),
    [OPS.setStrokeRGBColor]: (hex: string) => this.#set({ stroke: parseColour(hex) }),
    [OPS.setFillColorN]: () => this.#set({ fill: undefined }),
    [OPS.setStrokeColorN]: () => this.#set({ stroke: undefined }),
    [OPS.setFillTransparent]: () => this.#set({ fill: CLEAR }),
    [OPS.setStrokeTransparent]: () => this.#set({ stroke: CLEAR }),

    [OPS.clip]: () => this.#askClip(),
    [OPS.eoClip]: () => this.#askClip(),
    [OPS.constructPath]: (use: number, [path]: [Numbers | null], bounds: Numbers | null) =>
      this.#path(use, path ?? [], bounds),
    [OPS.shadingFill]: () => this.#paint(this.#state.clip, undefined),
    [OPS.paintImageXObject]: () => this.#picture(),
    [OPS.paintInlineImageXObject]: () => this.#picture(),
    [OPS.paintImageMaskXObject]: () => this.#picture(),
    [OPS.paintSolidColorImageMask]: () => this.#paint(this.#placed(UNIT_SQUARE), inkOf(this.#state, 'fill')),

    [OPS.beginText]: () => this.#set({ lineMatrix: IDENTITY, pen: 0 }),
    [OPS.endText]: () => {
      if (this.#clipsToText) this.#set({ clip: { ...this.#state.clip, isExact: false } });
      this.#clipsToText = false;
    },
    [OPS.setFont]: (name: string, fontSize: number) => this.#set({ font: this.#stage.fonts.get(name), fontSize }),
    [OPS.setTextRenderingMode]: (renderMode: number) => this.#set({ renderMode: renderMode & 7 }),
    [OPS.setCharSpacing]: (charSpacing: number) => this.#set({ charSpacing }),
    [OPS.setWordSpacing]: (wordSpacing: number) => this.#set({ wordSpacing }),
    [OPS.setHScale]: (percent: number) => this.#set({ stretch: percent / 100 }),
    [OPS.setLeading]: (leading: number) => this.#set({ leading }),
    [OPS.setTextRise]: (rise: number) => this.#set({ rise }),
    [OPS.setTextMatrix]: (matrix: Numbers) => this.#set({ lineMatrix: toMatrix(matrix), pen: 0 }),
    [OPS.moveText]: (x: number, y: number) => this.#newLine(x, y),
    [OPS.setLeadingMoveText]: (x: number, y: number) => {
      this.#set({ leading: -y });
      this.#newLine(x, y);
    },
    [OPS.nextLine]: () => this.#newLine(0, -this.#state.leading),
    [OPS.showText]: (glyphs: (Glyph | number)[]) => this.#text(glyphs),

    [OPS.paintFormXObjectBegin]: (matrix: Numbers | null, bounds: Numbers | null) => {
      this.#save();
      this.#transform(matrix);
      if (bounds) this.#clip(this.#placed(bounds));
    },
    [OPS.paintFormXObjectEnd]: () => this.#restore(),
    [OPS.beginGroup]: (group: Group) => this.#beginGroup(group),
    [OPS.endGroup]: ({ smask }: Group) => {
      if (smask) this.#maskDepth--;
      this.#restore();
    },
    [OPS.beginAnnotation]: (_id: string, bounds: Numbers | null, placement: Numbers, matrix: Numbers) => {
      this.#saved.length = 0;
      this.#state = initialState(this.#stage.matrix, { box: this.#stage.page, isExact: true });
      if (bounds) this.#clip(this.#placed(bounds));
      this.#transform(placement);
      this.#transform(matrix);
    },
    [OPS.beginMarkedContent]: () => this.#beginSpan('', null),
    [OPS.beginMarkedContentProps]: (tag: string, properties: unknown) => this.#beginSpan(tag, properties),
    [OPS.endMarkedContent]: () => this.#endSpan(),
  };

  #set(change: Partial<State>): void {
    Object.assign(this.#state, change);
  }

  #save(): void {
    this.#saved.push({ ...this.#state });
  }

  #restore(): void {
    this.#state = this.#saved.pop() ?? this.#state;
  }

  #transform(matrix: Numbers | null): void {
    this.#state.matrix = multiply(this.#state.matrix, toMatrix(matrix));
  }

  #placed(corners: Numbers): Shape {
    return placeRectangle(this.#state.matrix, corners);
  }

  #askClip(): void {
    this.#clipsNextPath = true;
  }

  #clip(shape: Shape): void {
    this.#state.clip = clipTo(shape, this.#state.clip);
  }

  #newLine(x: number, y: number): void {
    this.#set({ lineMatrix: multiply(this.#state.lineMatrix, [1, 0, 0, 1, x, y]), pen: 0 });
  }

  #setParameter(key: string, value: unknown): void {
    if (key === 'ca') this.#set({ fillAlpha: Number(value) });
    else if (key === 'CA') this.#set({ strokeAlpha: Number(value) });
    else if (key === 'LW') this.#set({ lineWidth: Number(value) });
    else if (key === 'BM') this.#set({ isBlended: value !== 'source-over' });
    else if (key === 'SMask') this.#set({ isMasked: Boolean(value) });
    else if (key === 'TR') this.#set({ hasTransfer: Boolean(value) });
    else if (key === 'Font') {
      const [name, fontSize] = value as [string, number];
      this.#set({ font: this.#stage.fonts.get(name), fontSize });
    }
  }

  #beginGroup({ matrix, bbox, smask }: Group): void {
    this.#save();
    const state = this.#state;
    if (smask) this.#maskDepth++;
    if (bbox) this.#clip(placeRectangle(multiply(state.matrix, toMatrix(matrix)), bbox));
    this.#set({ groupAlpha: state.groupAlpha * state.fillAlpha, isInAlteredGroup: isAltered(state) });
    this.#set({ fillAlpha: 1, strokeAlpha: 1 });
  }

  #paint(shape: Shape, colour: Colour | undefined, density = 1): void {
    if (this.#layersOff > 0 || this.#maskDepth > 0 || colour?.[3] === 0) return;
    const clipped = clipTo(shape, this.#state.clip);
    if (areaOf(clipped.box) > 0) this.scene.paints.push({ ...clipped, order: this.#order, colour, density });
  }

  #picture(): void {
    this.#paint(this.#placed(UNIT_SQUARE), undefined);
  }

  #path(use: number, path: Numbers, bounds: Numbers | null): void {
    const state = this.#state;
    const { box, isExact } = this.#placed(bounds ?? NOTHING);
    const shape = { box, isExact: isExact && isRectangle(path) };
    if (FILLS.has(use)) this.#paint(shape, inkOf(state, 'fill'));
    if (STROKES.has(use)) {
      const [a, b, c, d] = state.matrix;
      const thickness = Math.max(0.5, state.lineWidth * Math.max(Math.hypot(a, b), Math.hypot(c, d)));
      const outer = grow(box, thickness / 2);
      // Each segment can cross a line of small print once.
      const crossed = Math.min(6, widthOf(outer), heightOf(outer));
      const segments = shape.isExact ? 1 : Math.max(1, path.length / 3 - 1);
      this.#paint(
        { box: outer, isExact: false },
        inkOf(state, 'stroke'),
        Math.min(1, (segments * thickness) / crossed),
      );
    }
    if (this.#clipsNextPath && bounds) this.#clip(shape);
    this.#clipsNextPath = false;
  }

  #text(glyphs: (Glyph | number)[]): void {
    const state = this.#state;
    const words = setWords(glyphs, state, this.#order, this.#layersOff > 0);
    this.#clipsToText ||= isClipping(state.renderMode);
    if (words[0]) words[0].followsSpace ||= this.#endedInSpace;
    const last = glyphs.findLast((glyph) => typeof glyph !== 'number');
    if (last) this.#endedInSpace = state.font?.textOf(last) === ' ';
    for (const word of words) {
      if (this.#maskDepth > 0) word.unpainted = 'drawn only into a mask';
      this.scene.words.push(word);
      // Such letters can be a background or a cover for others.
      const isShape = word.height > POSTER_LETTER || BLOCKS.test(word.text);
      if (isShape && !word.unpainted)
        this.#paint({ box: grow(word.box, word.height * 0.3), isExact: false }, word.inks?.[0]);
    }
    if (this.scene.words.length > MAX_PAGE_WORDS) {
      throw new Unreadable(`A page of the PDF has over ${withCommas(MAX_PAGE_WORDS)} words.`);
    }
  }

  #beginSpan(tag: string, properties: unknown): void {
    const isOff = tag === 'OC' && !this.#stage.isLayerOn(properties);
    if (isOff) this.#layersOff++;
    const replacement = typeof properties === 'string' ? properties : '';
    this.#spans.push({ isOff, replacement, firstWord: this.scene.words.length });
  }

  #endSpan(): void {
    const span = this.#spans.pop();
    if (span?.isOff) this.#layersOff--;
    if (!span?.replacement) return;
    const { replacement, firstWord } = span;
    const words = this.scene.words.slice(firstWord, firstWord + replacement.length + 1);
    const drawn = words.map(({ text }) => text).join('');
    // The only name of a ligature that the font does not name.
    if (words[0] && drawn === '' && replacement.length <= MAX_LIGATURE_LENGTH) words[0].text = replacement;
    else if (compact(drawn) !== compact(replacement)) this.scene.replacements.push(replacement);
  }
}

export function interpret(operators: OperatorList, stage: Stage): Scene {
  const interpreter = new Interpreter(stage);
  interpreter.run(operators);
  return interpreter.scene;
}
