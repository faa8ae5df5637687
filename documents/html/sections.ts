import { isElement, isText, nextNode, parentOf } from '../../content/dom/tree.ts';
import type { ValueNode } from '../../content/dom/value-node.ts';
import { isFlagged } from '../../content/passages/flagging.ts';
import type { Piece } from '../../content/passages/piece.ts';
import { judgeElement, judgeText } from '../../content/visibility/judge.ts';
import type { Layout } from '../../content/visibility/layout.ts';
import { type Sight, undecided } from '../../content/visibility/sight.ts';

/** Readable, unless the detector flags it. */
const TO_BE_OPENED = undecided('inside a closed section');
const SMALLEST_HANDLE_PX = 4;
const MAX_TEXTS = 20;

const nodeOf = (valueNode: ValueNode): Node =>
  'ownerElement' in valueNode ? (valueNode.ownerElement ?? valueNode) : valueNode;

const mayBeSeen = ({ visibility }: Sight): boolean => visibility === 'seen' || visibility === 'undecided';

function canBeClicked(layout: Layout, handle: Element): boolean {
  const { width, height } = handle.getBoundingClientRect();
  return (
    Math.min(width, height) >= SMALLEST_HANDLE_PX &&
    mayBeSeen(judgeElement(layout, handle)) &&
    getComputedStyle(handle).pointerEvents !== 'none' &&
    !handle.closest('[inert]')
  );
}

/** One with no words is a marker or an icon. */
function isLegible(layout: Layout, summary: Element): boolean {
  const texts: Text[] = [];
  for (let node: Node | null = summary; node && texts.length < MAX_TEXTS; node = nextNode(node, summary))
    if (isText(node) && node.data.trim() !== '') texts.push(node);
  return texts.length === 0 || texts.some((node) => mayBeSeen(judgeText(layout, node, node.data, () => {})));
}

/** The closed `details` of a page, which a reader opens with no script. */
export class Sections {
  /** By section, its summary. */
  readonly #closed = new Map<Node, Element | null>();
  readonly #stuck = new Set<Node>();

  constructor(elements: Element[]) {
    for (const element of elements)
      if (element.localName === 'details' && !element.hasAttribute('open'))
        this.#closed.set(element, element.querySelector(':scope > summary'));
  }

  /** Returns whether there were any. */
  open(): boolean {
    for (const section of this.#closed.keys()) if (isElement(section)) section.setAttribute('open', '');
    return this.#closed.size > 0;
  }

  /** Notes those that a reader cannot open. Call before they are opened, and again for the inner ones. */
  noteStuck(layout: () => Layout): void {
    for (const [section, summary] of this.#closed) {
      if (!isElement(section) || section.hasAttribute('open') !== this.#around(section).length > 0) continue;
      if (!canBeClicked(layout(), summary ?? section) || (summary && !isLegible(layout(), summary)))
        this.#stuck.add(section);
    }
  }

  /** Whether a reader gets to it by opening sections. */
  holds(valueNode: ValueNode): boolean {
    const around = this.#around(nodeOf(valueNode));
    return around.length > 0 && !around.some((section) => this.#stuck.has(section));
  }

  /** One unit's pieces. An open section may cover the rest of the page, so only what it holds is judged with it open. */
  merge(closed: Piece[], opened: Piece[]): Piece[] {
    const isInside = ({ spans }: Piece): boolean =>
      spans.length > 0 && spans.every(({ valueNode }) => this.holds(valueNode));
    const inside = opened
      .filter(({ spans }) => spans.some(({ valueNode }) => this.holds(valueNode)))
      .map((piece) =>
        piece.sight.visibility === 'seen'
          ? { ...piece, sight: TO_BE_OPENED, flagged: isFlagged(piece.text, piece.carrier, TO_BE_OPENED) }
          : piece,
      );
    return [...closed.filter((piece) => !isInside(piece)), ...inside];
  }

  #around(node: Node): Node[] {
    const sections: Node[] = [];
    for (let [child, at] = [node, parentOf(node)]; at; [child, at] = [at, parentOf(at)])
      if (this.#closed.has(at) && this.#closed.get(at) !== child) sections.push(at);
    return sections;
  }
}
