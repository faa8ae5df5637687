/**
 * Which concepts a term stands for, in any language: a hash table in a string, read in place. Each slot is two check
 * characters and a concept's number. A term with several concepts has a slot for each.
 */
export const CONCEPT_SLOTS = 12_007;
export const EMPTY_SLOT = '   ';
/** The concepts numbered below this are the rules' ideas, which every language has. */
export const SHARED_CONCEPTS = 15;
const FIRST_CHARACTER = 35;
const CHECKS = 56;

export const homeOf = (key: number): number => (key >>> 2) % CONCEPT_SLOTS;
const firstCheck = (key: number): number => FIRST_CHARACTER + ((key >>> 20) % CHECKS);
const secondCheck = (key: number): number => FIRST_CHARACTER + ((key & 0xfff) % CHECKS);

export function slotOf(key: number, concept: number): string {
  return String.fromCharCode(firstCheck(key), secondCheck(key), FIRST_CHARACTER + concept);
}

/** Adds the key's concepts to `found`. */
export function findConcepts(table: string, key: number, found: number[]): void {
  for (let index = 3 * homeOf(key); index < table.length; index += 3) {
    const check = table.charCodeAt(index);
    if (check < FIRST_CHARACTER) return;
    if (check === firstCheck(key) && table.charCodeAt(index + 1) === secondCheck(key)) {
      found.push(table.charCodeAt(index + 2) - FIRST_CHARACTER);
    }
  }
}
