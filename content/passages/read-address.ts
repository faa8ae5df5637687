import { trueFragment } from '../shield/address.ts';
import { folded } from '../visibility/sight.ts';
import { toPiece } from './flagging.ts';
import type { Piece } from './piece.ts';

const SHORTEST = 16;

/** The query and the fragment, which whoever made the link chose, not the site. */
export function readAddress(): Piece[] {
  const parts = [
    { text: location.search, how: 'in the query of the address' },
    { text: trueFragment(), how: 'after the # of the address' },
  ];
  return parts
    .filter(({ text }) => text.length >= SHORTEST)
    .map(({ text, how }) => toPiece(text, 'address', folded(how), () => []))
    .filter((piece): piece is Piece => piece?.flagged === true);
}
