import { restore } from './stand-ins.ts';

/** Somewhere a page keeps a string: a text node, a comment, or one attribute of an element. */
export type ValueNode = CharacterData | Attr;

export interface Overwrite {
  original: string;
  written: string;
}

const overwrites = new WeakMap<ValueNode, Overwrite>();
const hasOverwrittenAttribute = new WeakSet<Element>();
let copies: ValueNode[] = [];
let tell: ((valueNode: ValueNode, overwrite: Overwrite) => void) | undefined;

export const isAttribute = (valueNode: Node): valueNode is Attr => valueNode.nodeType === 2;

/** `listener` hears of each overwrite before it is made. */
export function onOverwrite(listener: typeof tell): void {
  tell = listener;
}

/** The page's own text in a node that holds `value`, given what was last written there. */
export function textBehind(valueNode: Node, value: string, known: Overwrite | undefined): string {
  if (known?.written === value) return known.original;
  if (known && isExtended(valueNode, value, known)) return known.original + restore(value.slice(known.written.length));
  return restore(value);
}

/** The page's own text in a node, even while it is withheld. */
export function trueText(valueNode: ValueNode): string {
  const value = valueNode.nodeValue ?? '';
  const known = overwrites.get(valueNode);
  const original = textBehind(valueNode, value, known);
  const isCopy = original !== value && known?.written !== value && !(known && isExtended(valueNode, value, known));
  if (isCopy) {
    note(valueNode, { original, written: value });
    copies.push(valueNode);
  }
  return original;
}

/** The parser adds to a text node as more of it arrives. */
function isExtended(valueNode: Node, value: string, { written }: Overwrite): boolean {
  return valueNode.nodeType === 3 && written !== '' && value.startsWith(written);
}

export function trueAttribute(element: Element, name: string): string {
  const valueNode = hasOverwrittenAttribute.has(element) ? element.getAttributeNode(name) : null;
  if (valueNode) return trueText(valueNode);
  const value = element.getAttribute(name) ?? '';
  const copy = restore(value) === value ? null : element.getAttributeNode(name);
  return copy ? trueText(copy) : value;
}

/** The nodes found since the last call to hold a copy of a stand-in. */
export function takeCopies(): ValueNode[] {
  const taken = copies;
  copies = [];
  return taken;
}

/** Whether the page has replaced what was written here. */
export function wasPutBack(valueNode: ValueNode): boolean {
  const known = overwrites.get(valueNode);
  return (
    known !== undefined &&
    known.written !== valueNode.nodeValue &&
    !isExtended(valueNode, valueNode.nodeValue ?? '', known)
  );
}

/** Turns an offset in what a node holds now into one in its true text. */
export function trueOffset(valueNode: ValueNode, offset: number): number {
  const known = overwrites.get(valueNode);
  return known?.written === valueNode.nodeValue ? offsetBehind(known, offset) : offset;
}

/** A stand-in keeps the spaces between words. */
export function offsetBehind({ original, written }: Overwrite, offset: number): number {
  if (offset >= written.length) return original.length;
  const before = written.slice(0, offset);
  if (original.startsWith(before)) return offset;
  const words = before.split(/[ \t\n]/).length;
  return original.split(/[ \t\n]/, words).join(' ').length;
}

export function overwrite(valueNode: ValueNode, original: string, written: string): void {
  note(valueNode, { original, written });
  if (valueNode.nodeValue !== written) valueNode.nodeValue = written;
}

function note(valueNode: ValueNode, overwrite: Overwrite): void {
  if (overwrite.written === overwrite.original) overwrites.delete(valueNode);
  else overwrites.set(valueNode, overwrite);
  if (isAttribute(valueNode) && valueNode.ownerElement) hasOverwrittenAttribute.add(valueNode.ownerElement);
  tell?.(valueNode, overwrite);
}
