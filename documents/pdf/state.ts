import { type Colour, fade } from '../../content/visibility/colour.ts';
import type { Font } from './fonts.ts';
import { IDENTITY, type Matrix, type Shape } from './geometry.ts';

const BLACK: Colour = [0, 0, 0, 1];

/** The graphics state of a PDF, as far as it decides what is seen. A colour is unset for a pattern. */
export function initialState(matrix: Matrix, clip: Shape) {
  return {
    matrix,
    clip,
    fill: BLACK as Colour | undefined,
    stroke: BLACK as Colour | undefined,
    fillAlpha: 1,
    strokeAlpha: 1,
    /** The product of the opacities of the enclosing groups. */
    groupAlpha: 1,
    isMasked: false,
    isBlended: false,
    hasTransfer: false,
    isInAlteredGroup: false,
    lineWidth: 1,
    font: undefined as Font | undefined,
    fontSize: 0,
    renderMode: 0,
    charSpacing: 0,
    wordSpacing: 0,
    stretch: 1,
    leading: 0,
    rise: 0,
    lineMatrix: IDENTITY,
    /** How far the pen has moved since the line began. */
    pen: 0,
  };
}
export type State = ReturnType<typeof initialState>;

export const isAltered = (state: State): boolean =>
  state.isMasked || state.isBlended || state.hasTransfer || state.isInAlteredGroup;

/** Unset if only pixels can tell. */
export function inkOf(state: State, part: 'fill' | 'stroke'): Colour | undefined {
  const colour = state[part];
  const alpha = (part === 'fill' ? state.fillAlpha : state.strokeAlpha) * state.groupAlpha;
  return colour && !isAltered(state) ? fade(colour, Math.min(1, Math.max(0, alpha))) : undefined;
}
