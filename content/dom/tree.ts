/** Walking a page through its shadow roots and templates, without recursion: pages can nest very deep. */

import { pageDocument } from './stage.ts';

declare const chrome: { dom: { openOrClosedShadowRoot(element: Element): ShadowRoot | null } };

const SHADOW_HOST_TAGS = new Set(
  'article aside blockquote body div footer h1 h2 h3 h4 h5 h6 header main nav p section span'.split(' '),
);
const innerRoots = new WeakMap<Node, DocumentFragment>();
const hosts = new WeakMap<Node, Element>();

// `instanceof` fails for a node that another frame created.
export const isElement = (node: Node): node is Element => node.nodeType === 1;
export const isText = (node: Node): node is Text => node.nodeType === 3 || node.nodeType === 4;
export const isShadowRoot = (node: Node): node is ShadowRoot => node.nodeType === 11 && 'host' in node;
export const isSvg = (element: Element): boolean => element.namespaceURI === 'http://www.w3.org/2000/svg';

export const isComment = (node: Node): node is Comment => node.nodeType === 8 || node.nodeType === 7;
export const isInTemplate = (node: Node): boolean => node.ownerDocument !== pageDocument();

export function innerRootOf(node: Node): DocumentFragment | undefined {
  return innerRoots.get(node);
}

/** Finds an element's shadow root or template content, which is slow, so that walks enter it from now on. */
export function discoverInnerRoot(element: Element, tag: string = element.localName): DocumentFragment | undefined {
  let root: DocumentFragment | null | undefined;
  if (tag === 'template') root = (element as HTMLTemplateElement).content;
  else if (!SHADOW_HOST_TAGS.has(tag) && !tag.includes('-')) return undefined;
  else if ('openOrClosedShadowRoot' in element) root = element.openOrClosedShadowRoot as ShadowRoot | null;
  else root = askChrome(element);
  if (!root) return undefined;
  innerRoots.set(element, root);
  hosts.set(root, element);
  return root;
}

export function isInPage(node: Node): boolean {
  let at: Node | undefined = node;
  while (at && !at.isConnected) at = hosts.get(at.getRootNode());
  return at !== undefined && (at.ownerDocument ?? at) === pageDocument();
}

function askChrome(element: Element): ShadowRoot | null | undefined {
  try {
    return chrome.dom.openOrClosedShadowRoot(element);
  } catch {
    // Chrome throws for elements of other namespaces, and once the extension has been reloaded.
    return element.shadowRoot;
  }
}

export function parentOf(node: Node): Node | null {
  return node.parentNode ?? hosts.get(node) ?? null;
}

/** The element that `node` is rendered inside: its slot, its parent or its shadow host. */
export function renderedParent(node: Node): Element | null {
  const parent = node.parentNode;
  if (!parent) return null;
  const shadow = innerRoots.get(parent);
  if (shadow && isShadowRoot(shadow)) return slotFor(node, shadow) ?? (parent as Element);
  if (isElement(parent)) return parent;
  return isShadowRoot(parent) ? parent.host : null;
}

function slotFor(node: Node, shadow: ShadowRoot): Element | null {
  // `assignedSlot` is null when the root is closed.
  if (shadow.mode === 'open') return (node as Text).assignedSlot;
  const name = isElement(node) ? node.slot : '';
  return [...shadow.querySelectorAll('slot')].find((slot) => slot.name === name) ?? null;
}

/** The next node in document order, where a shadow root comes before its host's children. */
export function nextNode(node: Node, within?: Node): Node | null {
  return innerRoots.get(node) ?? node.firstChild ?? nodeAfter(node, within);
}

/** The next node that is not inside `node`. */
export function nodeAfter(node: Node, within?: Node): Node | null {
  for (let at: Node | null = node; at && at !== within; at = parentOf(at)) {
    const next: Node | null | undefined = at.nextSibling ?? hosts.get(at)?.firstChild;
    if (next) return next;
  }
  return null;
}

export function previousNode(node: Node): Node | null {
  const parent = node.parentNode;
  let at: Node | null | undefined = node.previousSibling ?? (parent && innerRoots.get(parent));
  if (!at) return parentOf(node);
  for (;;) {
    const last: Node | undefined = at.lastChild ?? innerRoots.get(at);
    if (!last) return at;
    at = last;
  }
}
