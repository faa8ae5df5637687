import type { Box, Point } from '../../content/visibility/box.ts';
import type { Colour } from '../../content/visibility/colour.ts';
import type { Shape } from './geometry.ts';

/** Anything drawn that is not text. All lengths are in points from the page's top left. */
export interface Paint extends Shape {
  /** The index of its operator, so later ones lie on top. */
  order: number;
  /** Unset for a picture, a pattern, and whatever is masked or blended. */
  colour: Colour | undefined;
  /** How much of its box it can fill: little, for a thin line. */
  density: number;
}

/** Letters drawn side by side by one operator: a word, or a piece of one. */
export interface Word {
  text: string;
  order: number;
  /** Its range in the operator's glyphs, and the spacing that would take their place. */
  glyphs: { from: number; to: number; spacing: number };
  box: Box;
  start: Point;
  end: Point;
  /** A unit vector along the line. */
  direction: Point;
  /** The font's size as drawn, across the line and along it. */
  height: number;
  width: number;
  followsSpace: boolean;
  /** Its fill and its outline, with their opacity. Unset if only pixels can tell. */
  inks: Colour[] | undefined;
  /** Why it leaves no mark, whatever is around it. */
  unpainted: string | undefined;
  isLayerOff: boolean;
  clip: Shape;
}

export interface Scene {
  page: Box;
  words: Word[];
  paints: Paint[];
  /** /ActualText and its like, where it is not what is drawn. */
  replacements: string[];
}

export interface OperatorList {
  fnArray: number[];
  argsArray: unknown[];
}
