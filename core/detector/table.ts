/**
 * The weights are a string, read in place. Each slot is two characters: a check that says which of the features
 * that hash there it holds, and that feature's weight.
 */
export const SLOTS = 61_440;
export const CHECKS = 56;
/** From `#` to `[` nothing needs an escape in JSON or JavaScript. */
export const FIRST_CHARACTER = 35;
export const ZERO_WEIGHT = 63;
export const LARGEST_WEIGHT = 28;

/** A number below `SLOTS * CHECKS` that names a feature. */
export function idOf(hash: number): number {
  return (hash >>> 2) % (SLOTS * CHECKS);
}

/** In whole steps; 0 for a feature that the table does not hold. */
export function weightOf(table: string, hash: number): number {
  const id = idOf(hash);
  const index = 2 * (id % SLOTS);
  const isHeld = table.charCodeAt(index) === FIRST_CHARACTER + ((id / SLOTS) | 0);
  return isHeld ? table.charCodeAt(index + 1) - ZERO_WEIGHT : 0;
}
