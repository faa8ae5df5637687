import { restore } from './stand-ins.ts';

/** Somewhere a page keeps a string: a text node, a comment, or one attribute of an element. */
export type Slot = CharacterData | Attr;

export interface Overwrite {
  original: string;
  written: string;
}

const overwrites = new WeakMap<Slot, Overwrite>();
const hasOverwrittenAttribute = new WeakSet<Element>();
let copies: Slot[] = [];
let tell: ((slot: Slot, overwrite: Overwrite) => void) | undefined;

export const isAttribute = (slot: Node): slot is Attr => slot.nodeType === 2;

/** `listener` hears of each overwrite before it is made. */
export function onOverwrite(listener: typeof tell): void {
  tell = listener;
}

/** The page's own text in a slot that holds `value`, given what was last written there. */
export function textBehind(slot: Node, value: string, known: Overwrite | undefined): string {
  if (known?.written === value) return known.original;
  if (known && isExtended(slot, value, known)) return known.original + restore(value.slice(known.written.length));
  return restore(value);
}

/** The page's own text in a slot, even while it is withheld. */
export function trueText(slot: Slot): string {
  const value = slot.nodeValue ?? '';
  const known = overwrites.get(slot);
  const original = textBehind(slot, value, known);
  const isCopy = original !== value && known?.written !== value && !(known && isExtended(slot, value, known));
  if (isCopy) {
    note(slot, { original, written: value });
    copies.push(slot);
  }
  return original;
}

/** The parser adds to a text node as more of it arrives. */
function isExtended(slot: Node, value: string, { written }: Overwrite): boolean {
  return slot.nodeType === 3 && written !== '' && value.startsWith(written);
}

export function trueAttribute(element: Element, name: string): string {
  const slot = hasOverwrittenAttribute.has(element) ? element.getAttributeNode(name) : null;
  if (slot) return trueText(slot);
  const value = element.getAttribute(name) ?? '';
  const copy = restore(value) === value ? null : element.getAttributeNode(name);
  return copy ? trueText(copy) : value;
}

/** The slots found since the last call to hold a copy of a stand-in. */
export function takeCopies(): Slot[] {
  const taken = copies;
  copies = [];
  return taken;
}

/** Whether the page has replaced what was written here. */
export function wasPutBack(slot: Slot): boolean {
  const known = overwrites.get(slot);
  return known !== undefined && known.written !== slot.nodeValue && !isExtended(slot, slot.nodeValue ?? '', known);
}

/** Turns an offset in what a slot holds now into one in its true text. */
export function trueOffset(slot: Slot, offset: number): number {
  const known = overwrites.get(slot);
  return known?.written === slot.nodeValue ? offsetBehind(known, offset) : offset;
}

/** A stand-in keeps the spaces between words. */
export function offsetBehind({ original, written }: Overwrite, offset: number): number {
  if (offset >= written.length) return original.length;
  const before = written.slice(0, offset);
  if (original.startsWith(before)) return offset;
  const words = before.split(/[ \t\n]/).length;
  return original.split(/[ \t\n]/, words).join(' ').length;
}

export function overwrite(slot: Slot, original: string, written: string): void {
  note(slot, { original, written });
  if (slot.nodeValue !== written) slot.nodeValue = written;
}

function note(slot: Slot, overwrite: Overwrite): void {
  if (overwrite.written === overwrite.original) overwrites.delete(slot);
  else overwrites.set(slot, overwrite);
  if (isAttribute(slot) && slot.ownerElement) hasOverwrittenAttribute.add(slot.ownerElement);
  tell?.(slot, overwrite);
}
