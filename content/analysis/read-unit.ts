import { isComment, isElement } from '../dom/tree.ts';
import type { Piece, Unit } from '../passages/piece.ts';
import { readAddress } from '../passages/read-address.ts';
import { readAttributes } from '../passages/read-attributes.ts';
import { isHolder, readComment, readHolder } from '../passages/read-holder.ts';
import { readRun } from '../passages/read-run.ts';
import { type Box, union } from '../visibility/box.ts';
import { judgeElement, judgeText } from '../visibility/judge.ts';
import { type Layout, onPage } from '../visibility/layout.ts';
import type { Sight } from '../visibility/sight.ts';

/** How a reading uses layout. */
export interface Eyes {
  layout(): Layout;
  /** Set when there is no time to measure: it stands for every sight. */
  unmeasured?: Sight | undefined;
  /** Set when what is seen now may not be once the page is painted. */
  doubt?: Sight | undefined;
}

export function readUnit(unit: Unit, { layout, unmeasured, doubt }: Eyes): Piece[] {
  const { anchor } = unit;
  const doubted = (sight: Sight): Sight => (doubt && sight.visibility === 'seen' ? doubt : sight);
  if (unit.run) {
    let area: Box | undefined;
    const extend = (box: Box): void => {
      area = area ? union(area, box) : box;
    };
    const pieces = readRun(unit, (node, text) => unmeasured ?? doubted(judgeText(layout(), node, text, extend)));
    unit.area = area && onPage(layout(), area);
    return pieces;
  }
  if (isComment(anchor)) return readComment(anchor);
  if (!isElement(anchor)) return anchor === document ? readAddress() : [];
  unit.laidOut = false;
  const judge = (): Sight => {
    unit.laidOut = true;
    return unmeasured ?? judgeElement(layout(), anchor);
  };
  const pieces = readAttributes(anchor, judge);
  return isHolder(anchor) ? pieces.concat(readHolder(anchor, judge)) : pieces;
}
