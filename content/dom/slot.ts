/** Somewhere a page keeps a string: a text node, a comment, or one attribute of an element. */
export type Slot = CharacterData | Attr;

/** The page's own text in a slot. */
export function trueText(slot: Slot): string {
  return slot.nodeValue ?? '';
}

export function trueAttribute(element: Element, name: string): string {
  return element.getAttribute(name) ?? '';
}
