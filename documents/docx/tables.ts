import { type Formatting, overlay, propertiesOf, type Style, type Styles } from './styles.ts';
import { childOf, isTrue, settingOf, type XmlNode } from './xml.ts';

const LOOK_BITS = {
  firstRow: 0x20,
  lastRow: 0x40,
  firstColumn: 0x80,
  lastColumn: 0x100,
  noHBand: 0x200,
  noVBand: 0x400,
};
const USUAL_LOOK = '04A0';

/** Rows and cells may be wrapped in content controls and the like. */
function partsOf(node: XmlNode, name: string): XmlNode[] {
  return node.children.flatMap((child) =>
    child.name === name ? child : child.name === 'w:tbl' ? [] : partsOf(child, name),
  );
}

/** What the table and its style give each of its cells. */
export function formatCells(table: XmlNode, styles: Styles): Map<XmlNode, Formatting> {
  const settings = childOf(table, 'w:tblPr');
  const style: Style = styles.get('table', settingOf(settings, 'w:tblStyle'));
  const own = propertiesOf(table, 'w:tblPr');
  const look = childOf(settings, 'w:tblLook')?.attributes ?? {};
  const has = (flag: keyof typeof LOOK_BITS): boolean =>
    flag in look ? isTrue(look[flag]) : (Number.parseInt(look.val ?? USUAL_LOOK, 16) & LOOK_BITS[flag]) !== 0;
  const band = (index: number, size: string): number =>
    1 + (Math.floor(index / (Number((own[size] ?? style.all.table[size])?.attributes.val) || 1)) % 2);

  const formats = new Map<XmlNode, Formatting>();
  const rows = partsOf(table, 'w:tr');
  for (const [y, row] of rows.entries()) {
    const cells = partsOf(row, 'w:tc');
    const exceptions = propertiesOf(row, 'w:tblPrEx');
    const [top, bottom] = [y === 0 && has('firstRow'), y === rows.length - 1 && has('lastRow')];
    for (const [x, cell] of cells.entries()) {
      const [left, right] = [x === 0 && has('firstColumn'), x === cells.length - 1 && has('lastColumn')];
      const regions = [
        'wholeTable',
        !has('noVBand') &&
          !left &&
          !right &&
          `band${band(x - Number(has('firstColumn')), 'w:tblStyleColBandSize')}Vert`,
        !has('noHBand') && !top && !bottom && `band${band(y - Number(has('firstRow')), 'w:tblStyleRowBandSize')}Horz`,
        left && 'firstCol',
        right && 'lastCol',
        top && 'firstRow',
        bottom && 'lastRow',
        (top || bottom) && (left || right) && `${top ? 'n' : 's'}${left ? 'w' : 'e'}Cell`,
      ];
      const styled = regions.reduce((below, region) => (region ? overlay(below, style[region]) : below), style.all);
      const direct = { run: {}, paragraph: {}, cell: propertiesOf(cell, 'w:tcPr'), table: { ...own, ...exceptions } };
      formats.set(cell, overlay(styled, direct));
    }
  }
  return formats;
}
