/** Controls, invisible formatting (direction overrides, tag characters) and line separators. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
/** Persian, Indic scripts and emoji need these two. */
const JOINER = /\u200c|\u200d/;

/** One line that cannot move the cursor, recolour the terminal or reorder what is around it. */
export function printable(text: string): string {
  return text
    .replace(/[\t\n\r ]+/g, ' ')
    .replace(UNPRINTABLE, (character) =>
      JOINER.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`,
    );
}

/** `JSON.stringify` lets C1 controls and direction overrides through. Escaped, they parse to the same value. */
export function printableJson(value: unknown): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(UNPRINTABLE, (character) => character.split('').map(escapeUnit).join(''));
}

export function shortened(text: string, length: number): string {
  const characters = [...text];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}
