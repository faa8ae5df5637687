/** Somewhere a page keeps a string: a text node, a comment, or one attribute of an element. */
export type Slot = CharacterData | Attr;

/** Every stand-in for text holds this character, which has no width and counts as white space. */
export const STAND_IN_MARK = '\ufeff';
const MAX_REMEMBERED_CHARACTERS = 2_000_000;

interface Overwrite {
  original: string;
  written: string;
}

const overwrites = new WeakMap<Slot, Overwrite>();
const hasOverwrittenAttribute = new WeakSet<Element>();
/** Pages clone nodes and copy markup, and the copy must come back too. */
const originals = new Map<string, string>();
let rememberedCharacters = 0;
let copies: Slot[] = [];

export const isAttribute = (slot: Slot): slot is Attr => slot.nodeType === 2;

/** The page's own text in a slot, even while it is withheld. */
export function trueText(slot: Slot): string {
  const value = slot.nodeValue ?? '';
  const known = overwrites.get(slot);
  if (known?.written === value) return known.original;
  if (known && isExtended(slot, known)) return known.original + value.slice(known.written.length);
  const original = originalOf(value);
  if (original === undefined) return value;
  overwrites.set(slot, { original, written: value });
  copies.push(slot);
  return original;
}

/** The parser adds to a text node as more of it arrives. */
function isExtended(slot: Slot, { written }: Overwrite): boolean {
  return slot.nodeType === 3 && written !== '' && slot.nodeValue?.startsWith(written) === true;
}

export function trueAttribute(element: Element, name: string): string {
  const slot = hasOverwrittenAttribute.has(element) ? element.getAttributeNode(name) : null;
  return slot ? trueText(slot) : (element.getAttribute(name) ?? '');
}

export function originalOf(standIn: string): string | undefined {
  return originals.size > 0 && standIn.includes(STAND_IN_MARK) ? originals.get(standIn) : undefined;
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
  return known !== undefined && known.written !== slot.nodeValue && !isExtended(slot, known);
}

/** Turns an offset in what a slot holds now into one in its true text. A stand-in keeps the spaces between words. */
export function trueOffset(slot: Slot, offset: number): number {
  const known = overwrites.get(slot);
  if (known?.written !== slot.nodeValue) return offset;
  const before = known.written.slice(0, offset);
  if (known.original.startsWith(before)) return offset;
  const words = before.split(/[ \t\n]/).length;
  return known.original.split(/[ \t\n]/, words).join(' ').length;
}

export function overwrite(slot: Slot, original: string, written: string): void {
  if (written === original) overwrites.delete(slot);
  else overwrites.set(slot, { original, written });
  if (isAttribute(slot) && slot.ownerElement) hasOverwrittenAttribute.add(slot.ownerElement);
  if (written !== original && written.includes(STAND_IN_MARK)) remember(written, original);
  if (slot.nodeValue !== written) slot.nodeValue = written;
}

/** Claims a stand-in for one text, so that no other text is given the same. */
export function remember(standIn: string, original: string): void {
  if (originals.has(standIn)) return;
  originals.set(standIn, original);
  rememberedCharacters += standIn.length + original.length;
  for (const [oldStandIn, oldOriginal] of originals) {
    if (rememberedCharacters <= MAX_REMEMBERED_CHARACTERS) break;
    originals.delete(oldStandIn);
    rememberedCharacters -= oldStandIn.length + oldOriginal.length;
  }
}
