/** Which text each stand-in stands for. Pages copy text about, and a copy must come back too. */

import { STAND_IN_END, STAND_IN_MARK } from '../../core/model/shield.ts';

const MAX_REMEMBERED_CHARACTERS = 4_000_000;
/** How many blanks of the page's own may stand straight before a stand-in. */
const MAX_LEADING_BLANKS = 64;
const SPACES = /[ \t\r\n]+/g;
const IN_A_STAND_IN = new Set(' \t\r\n\u2006\u2007\u2009\u200a\u200b\u202f\u205f\u3000\ufeff');

const originals = new Map<string, string>();
let rememberedCharacters = 0;

/** Plain spaces do not count, since copying collapses them and changes line ends. */
const keyOf = (standIn: string): string => standIn.replace(SPACES, '');

export const hasStandIns = (): boolean => originals.size > 0;
export const originalOf = (standIn: string): string | undefined => originals.get(keyOf(standIn));

/** Neither text may begin or end with a plain space. */
export function remember(standIn: string, original: string): void {
  const key = keyOf(standIn);
  if (originals.has(key)) return;
  originals.set(key, original);
  rememberedCharacters += key.length + original.length;
  for (const [oldKey, oldOriginal] of originals) {
    if (rememberedCharacters <= MAX_REMEMBERED_CHARACTERS) break;
    originals.delete(oldKey);
    rememberedCharacters -= oldKey.length + oldOriginal.length;
  }
}

/** A stand-in keeps the spaces between its words, so what a copy did to them is done to the original too. */
function spacedLike(standIn: string, original: string): string {
  const spaces = standIn.match(SPACES) ?? [];
  if (spaces.length !== original.match(SPACES)?.length) return original;
  let index = 0;
  return original.replace(SPACES, () => spaces[index++] ?? '');
}

/** `blanks` ends with a stand-in. */
function restoreEnding(blanks: string, spell: (original: string) => string): string {
  let tries = 0;
  for (const { index } of blanks.matchAll(/[^ \t\r\n\ufeff]/g)) {
    const standIn = blanks.slice(index);
    const original = originalOf(standIn);
    if (original !== undefined) return blanks.slice(0, index) + spell(spacedLike(standIn, original));
    if (++tries > MAX_LEADING_BLANKS) break;
  }
  return blanks;
}

/** The text with each known stand-in replaced by its original, which `spell` may escape. */
export function restore(text: string, spell = (original: string): string => original): string {
  let restored = '';
  let position = 0;
  for (let at = text.indexOf(STAND_IN_END); at >= 0; at = text.indexOf(STAND_IN_END, position)) {
    let [start, end] = [at, at];
    while (start > position && IN_A_STAND_IN.has(text.charAt(start - 1))) start--;
    while (text[end] === STAND_IN_MARK) end++;
    restored += text.slice(position, start) + restoreEnding(text.slice(start, end), spell);
    position = end;
  }
  return position === 0 ? text : restored + text.slice(position);
}
