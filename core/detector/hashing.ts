/** Letters of a word that stand for it in a pair of words. */
export const STEM_LETTERS = 5;
/** A term that takes any ending is known by at most this many letters. */
export const LONGEST_PREFIX = 8;
export const EMPTY_WORD = 11;

export function withLetter(word: number, code: number): number {
  return Math.imul(word ^ code, 0x01000193);
}

export function mix(left: number, right: number): number {
  const product = Math.imul(left ^ Math.imul(right, 0x9e3779b1), 0x85ebca6b);
  return product ^ (product >>> 15);
}

/** The keys of the concept table. A phrase's key is built from its last word back, over `mix` and the words' stems. */
export const wordKey = (word: number): number => mix(1, word);
export const prefixKey = (letters: number): number => mix(2, letters);
