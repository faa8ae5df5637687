import { isElement, isShadowRoot, parentOf } from './tree.ts';

const STEPS = 3;

export function elementAt(node: Node): Element | null {
  if (node.nodeType === 2) return (node as Attr).ownerElement;
  let at: Node | null = node;
  while (at && !isElement(at)) at = parentOf(at);
  return at;
}

/** A short path that tells a person where a node stands, such as "main > div#reviews > span". */
export function describePlace(node: Node): string {
  const steps: string[] = [];
  for (let at = elementAt(node); at && steps.length < STEPS; at = at.parentElement) {
    const id = at.getAttribute('id');
    const firstClass = at.classList[0];
    steps.unshift(`${at.localName}${id ? `#${id}` : firstClass ? `.${firstClass}` : ''}`.slice(0, 40));
    if (id || at.localName === 'body') break;
  }
  const attribute = node.nodeType === 2 ? ` [${node.nodeName.slice(0, 30)}]` : '';
  const shadow = isShadowRoot((elementAt(node) ?? node).getRootNode()) ? ' in a shadow root' : '';
  return `${steps.join(' > ') || 'document'}${attribute}${shadow}`;
}
