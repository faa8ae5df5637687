import type { Hasher } from './hash.ts';

const GRAM = 20;
const WINDOW = 6;
/** Two texts that share this many letters and digits in a row share a fingerprint. */
export const SURE_RUN = GRAM + WINDOW - 1;

/** Letters and digits only, in one case. Going through upper case makes ß and ss, or ς and σ, the same. */
export function compact(text: string): string {
  return text
    .toUpperCase()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '')
    .replaceAll('ς', 'σ');
}

/** Winnowing: the smallest hash in each window of overlapping pieces. `letters` is already compact. */
export function fingerprints(letters: string, hasher: Hasher): number[] {
  if (letters.length < SURE_RUN) return [];
  const recent = new Float64Array(WINDOW);
  const chosen: number[] = [];
  for (let at = 0; at + GRAM <= letters.length; at++) {
    recent[at % WINDOW] = hasher.of('run', letters, at, at + GRAM);
    if (at < WINDOW - 1) continue;
    let least = Number.POSITIVE_INFINITY;
    for (let slot = 0; slot < WINDOW; slot++) least = Math.min(least, recent[slot] ?? least);
    if (least !== chosen.at(-1)) chosen.push(least);
  }
  return chosen;
}
