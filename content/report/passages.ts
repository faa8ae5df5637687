import type { Passage } from '../../core/model/passage.ts';
import { describePlace } from '../dom/place.ts';
import { nextNode, previousNode } from '../dom/tree.ts';
import type { Piece, Unit } from '../passages/piece.ts';
import { withoutTyping } from '../passages/typed.ts';

/** Within the schema's limit, whose module would bring a validator into every page. */
const PART_LENGTH = 16_000;
/** So that no sentence is lost in the cut. */
const OVERLAP = 600;
const STEPS_TO_SEEN_TEXT = 80;

export const partCount = (piece: Piece): number => Math.ceil(piece.text.length / PART_LENGTH);

export function nodeOf(piece: Piece): Node {
  const valueNode = piece.spans[0]?.valueNode;
  return valueNode ? ('ownerElement' in valueNode ? (valueNode.ownerElement ?? valueNode) : valueNode) : document;
}

function seenNearby(node: Node, unitOf: (node: Node) => Unit | undefined): string {
  let [before, after]: (Node | null)[] = [node, node];
  for (let step = 0; step < STEPS_TO_SEEN_TEXT; step++) {
    for (const at of [before, after]) {
      const seen =
        at && unitOf(at)?.pieces.find((piece) => piece.sight.visibility === 'seen' && piece.carrier === 'text');
      if (seen) return seen.text;
    }
    [before, after] = [before ? previousNode(before) : null, after ? nextNode(after) : null];
  }
  return '';
}

const tidy = (text: string): string => withoutTyping(text.replace(/[ \t\r\n]+/g, ' '));

/** The background masks secrets by their shape, which half of one does not have. */
const wholeWords = (text: string, limit: number): string =>
  text.length <= limit ? text : text.slice(0, limit).replace(/[!-~]*[\d -]*$/, '');

export function toPassages(piece: Piece, firstId: number, unitOf: (node: Node) => Unit | undefined): Passage[] {
  const { carrier, sight, spans, flagged } = piece;
  const isFinding = (flagged || sight.visibility === 'camouflaged') && spans.length > 0;
  const shared = {
    carrier,
    visibility: sight.visibility,
    how: sight.how.slice(0, 200),
    ...(sight.way && { way: sight.way }),
    place: spans[0] ? describePlace(spans[0].valueNode) : 'the address',
    nearby: isFinding ? wholeWords(tidy(seenNearby(nodeOf(piece), unitOf).slice(0, 2000)), 300) : '',
  };
  return Array.from({ length: partCount(piece) }, (_, part) => {
    const text = piece.text.slice(Math.max(0, part * PART_LENGTH - OVERLAP), (part + 1) * PART_LENGTH);
    return { ...shared, id: firstId + part, text: tidy(text).slice(0, PART_LENGTH + OVERLAP) };
  });
}
