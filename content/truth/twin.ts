/** A twin is a copy that holds the true text, so that the browser's own getters and serialisers can answer from it. */

import { isElement, isShadowRoot } from '../dom/tree.ts';
import { offsetBehind } from '../dom/value-node.ts';
import { nodesOf, overwriteOf, truthOf } from './withheld.ts';

let inert: Document | undefined;

/** Like the page's document, but it loads nothing and runs nothing. */
function inertDocument(): Document {
  inert ??= document.cloneNode(false) as Document;
  return inert;
}

function fillNode(source: Node, copy: Node | null | undefined): void {
  const truth = truthOf(source);
  if (copy && truth !== source.nodeValue) copy.nodeValue = truth;
}

export type RootPairs = Map<ShadowRoot, ShadowRoot>;

/**
 * Writes the true text into a copy that the browser has just made. With `roots`, open shadow roots are copied too, and
 * listed there.
 */
export function fill(source: Node, copy: Node, roots?: RootPairs): void {
  const copies = [...nodesOf(copy)];
  let index = 0;
  for (const node of nodesOf(source)) {
    const twin = copies[index++];
    // The copy was shallow, or a custom element has changed it already.
    if (twin?.nodeType !== node.nodeType) return;
    if (node.nodeValue !== null) fillNode(node, twin);
    if (!isElement(node) || !isElement(twin)) continue;
    for (const valueNode of node.attributes)
      fillNode(valueNode, twin.getAttributeNodeNS(valueNode.namespaceURI, valueNode.localName));
    if (node.shadowRoot) fillShadow(node.shadowRoot, twin, roots);
  }
}

function fillShadow(root: ShadowRoot, host: Element, roots?: RootPairs): void {
  if (!root.clonable && !roots) return;
  const { mode, delegatesFocus, serializable, slotAssignment } = root;
  if (!host.shadowRoot)
    host.attachShadow({ mode, delegatesFocus, serializable, slotAssignment }).append(...copiesOfChildren(root));
  if (!host.shadowRoot) return;
  roots?.set(root, host.shadowRoot);
  fill(root, host.shadowRoot, roots);
}

const copiesOfChildren = (root: Node): Node[] =>
  Array.from(root.childNodes, (child) => inertDocument().importNode(child, true));

function copyOf(node: Node, isDeep: boolean): Node {
  if (node.nodeType === 9) return node.cloneNode(true);
  if (!isShadowRoot(node)) return inertDocument().importNode(node, isDeep);
  const root = inertDocument().createElementNS('http://www.w3.org/1999/xhtml', 'div').attachShadow({ mode: 'open' });
  root.append(...copiesOfChildren(node));
  return root;
}

export function twinOf<Kind extends Node>(
  node: Kind,
  { isDeep = true, roots }: { isDeep?: boolean; roots?: RootPairs } = {},
): Kind {
  const twin = copyOf(node, isDeep);
  fill(node, twin, roots);
  return twin as Kind;
}

/** The same range, in a twin of what it spans. */
export function twinOfRange(range: Range): Range {
  const root = range.commonAncestorContainer;
  const twin = twinOf(root);
  const counterpart = (node: Node): Node => {
    const parent = node.parentNode;
    if (node === root || !parent) return twin;
    return counterpart(parent).childNodes[Array.prototype.indexOf.call(parent.childNodes, node)] ?? twin;
  };
  const point = (node: Node, offset: number): [Node, number] => {
    const known = overwriteOf(node);
    return [counterpart(node), known?.written === node.nodeValue ? offsetBehind(known, offset) : offset];
  };
  const copy = new Range();
  copy.setStart(...point(range.startContainer, range.startOffset));
  copy.setEnd(...point(range.endContainer, range.endOffset));
  return copy;
}

/** Where scripts do not run, as in a twin, the text of `noscript` would be escaped. In the page it is not. */
export function serialiseAsInPage(twin: Node, serialise: () => unknown): string {
  const marker = `raw${Math.random()}`;
  const raw: string[] = [];
  for (const node of nodesOf(twin)) {
    const isRaw =
      node.nodeType === 3 && node.parentNode?.nodeName === 'NOSCRIPT' && node.ownerDocument === twin.ownerDocument;
    if (isRaw) node.nodeValue = `${marker}:${raw.push(node.nodeValue ?? '') - 1};`;
  }
  const markup = String(serialise());
  return raw.length === 0 ? markup : markup.replace(new RegExp(`${marker}:(\\d+);`, 'g'), (_, at) => raw[at] ?? '');
}
