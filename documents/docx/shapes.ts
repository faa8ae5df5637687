import { CLEAR, type Colour, legibility, over, WHITE } from '../../content/visibility/colour.ts';
import type { Standpoint } from '../../core/inbound/findings.ts';
import { EMU, OFF_PAGE, points } from './measure.ts';
import { type Palette, plainColour } from './palette.ts';
import { camouflaged, type Ground, OFF_THE_PAGE, paint, TOO_SMALL } from './sight.ts';
import { childOf, descendants, isTrue, type XmlNode } from './xml.ts';

/** In points. */
const SMALLEST_BOX = 6;
const SMALLEST_BACKDROP = 100;
const HIDDEN_SHAPE = camouflaged('in a hidden shape');
const VML_SHAPE = /^v:(?:shape|rect|roundrect|oval|group)$/;

const cssOf = ({ attributes: { style = '' } }: XmlNode, name: string): string | undefined =>
  new RegExp(`(?:^|;)\\s*${name}\\s*:([^;]*)`, 'i').exec(style)?.[1]?.trim();

export const isShape = ({ name }: XmlNode): boolean =>
  /^office:(?:anchor|inline|wsp)$/.test(name) || VML_SHAPE.test(name);

function sizeOf(shape: XmlNode): [width: number, height: number] {
  const { cx, cy } = childOf(shape, 'office:extent')?.attributes ?? {};
  return [points(cx ?? cssOf(shape, 'width'), cx ? EMU : 1), points(cy ?? cssOf(shape, 'height'), cy ? EMU : 1)];
}

/** Why nothing in the shape can be read, if so. */
export function hiddenShape(shape: XmlNode): Standpoint | undefined {
  if (isTrue(childOf(shape, 'office:docPr')?.attributes.hidden) || cssOf(shape, 'visibility') === 'hidden')
    return HIDDEN_SHAPE;
  const offsets = [
    ...['H', 'V'].map((axis) =>
      points(childOf(childOf(shape, `office:position${axis}`), 'office:posOffset')?.text, EMU),
    ),
    ...['margin-left', 'margin-top'].map((side) => points(cssOf(shape, side), 1)),
  ];
  if (offsets.some((offset) => Math.abs(offset) > OFF_PAGE)) return OFF_THE_PAGE;
  if (!sizeOf(shape).some((side) => side < SMALLEST_BOX)) return undefined;
  const grows = (node: XmlNode): boolean => node.name === 'a:spAutoFit' || cssOf(node, 'mso-fit-shape-to-text') === 't';
  return descendants(shape, 'w:txbxContent').some(grows) ? undefined : TOO_SMALL;
}

/** Undefined for a picture. */
function fillsOf(shape: XmlNode, palette: Palette): Colour[] | undefined {
  if (VML_SHAPE.test(shape.name)) {
    if (childOf(shape, 'v:imagedata') || childOf(shape, 'v:fill')?.attributes.type) return undefined;
    const isFilled = shape.name !== 'v:group' && !/^f/.test(shape.attributes.filled ?? '');
    return isFilled ? [plainColour(shape.attributes.fillcolor) ?? WHITE] : [];
  }
  const own = childOf(shape, 'office:spPr');
  if (shape.name === 'office:pic' || childOf(own, 'a:blipFill') || childOf(own, 'a:grpFill')) return undefined;
  const styled = childOf(childOf(shape, 'office:style'), 'a:fillRef');
  return palette.fill(own) ?? (styled && styled.attributes.idx !== '0' ? [palette.drawn(styled) ?? CLEAR] : []);
}

export function groundInShape(shape: XmlNode, around: Ground, palette: Palette): Ground {
  const fills = fillsOf(shape, palette);
  return fills && fills.length <= 1 ? paint(around, fills[0] ?? CLEAR) : { ...around, isUncertain: true };
}

/** The height in points of the tallest picture or coloured shape in `node` that text could lie on, or 0. */
export function backdropHeight(node: XmlNode, paper: Colour, palette: Palette): number {
  const showsUp = (shape: XmlNode): boolean =>
    fillsOf(shape, palette)?.some((fill) => legibility(over(fill, paper), paper) !== 'invisible') ?? true;
  let tallest = 0;
  for (const shape of descendants(node, 'w:txbxContent')) {
    if (shape.name !== 'office:anchor' && !(VML_SHAPE.test(shape.name) && cssOf(shape, 'position'))) continue;
    // Text flows around a wrapped shape, and never over it.
    if (shape.children.some(({ name }) => /^office:wrap(?:Square|Tight|TopAndBottom)$/.test(name)) && !isGroup(shape))
      continue;
    const [width, height] = sizeOf(shape);
    if (!(width >= SMALLEST_BACKDROP && height > tallest) || hiddenShape(shape) || childOf(shape, 'v:textpath'))
      continue;
    if ([shape, ...descendants(shape, 'w:txbxContent')].some(showsUp)) tallest = Math.min(height, OFF_PAGE);
  }
  return tallest;
}

const isGroup = (shape: XmlNode): boolean =>
  descendants(shape, 'w:txbxContent').some(({ name }) => name === 'office:wgp');
