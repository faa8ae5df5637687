import { featuresOf } from './features.ts';
import type { Weights } from './model.ts';
import { weightOf } from './table.ts';

/** The run of sentences that the model finds most like a trap. */
export interface Wording {
  /** Log-odds. */
  score: number;
  start: number;
  end: number;
  isGarbled: boolean;
}

export const WINDOW_SEGMENTS = 3;
const TELLING_WORDS = 4;
/** A word, or a few characters of a script without spaces. */
const WORD = /[\u0e00-\u0eff]{1,8}|[\u3040-\ud7a3]{1,4}|[^\s,:;!?"()<>[\]{}]{1,40}/y;

/** What a window's weights are divided by. The constant keeps two or three words from being conclusive. */
export function normOf(features: number): number {
  return Math.sqrt(features + 40);
}

/** Scores every run of up to three sentences, so that padding dilutes nothing. */
export function weighWording(text: string, { table, concepts, step, bias }: Weights): Wording {
  const { hashes, segments, isGarbled } = featuresOf(text, concepts);
  const best: Wording = { score: Number.NEGATIVE_INFINITY, start: 0, end: 0, isGarbled };
  const totals = [0];
  let total = 0;
  let feature = 0;
  for (const { last, end } of segments) {
    while (feature < last) total += weightOf(table, hashes[feature++] ?? 0);
    for (let from = Math.max(0, totals.length - WINDOW_SEGMENTS); from < totals.length; from++) {
      const features = last - (from > 0 ? (segments[from - 1]?.last ?? 0) : 0);
      const score = bias + (step * (total - (totals[from] ?? 0))) / normOf(features);
      if (score <= best.score) continue;
      best.score = score;
      best.start = segments[from]?.start ?? 0;
      best.end = end;
    }
    totals.push(total);
  }
  return best;
}

/** The words that add most to the score, in the order of the text. */
export function tellingWords(text: string, { table, concepts }: Weights): string[] {
  const { hashes, places, segments } = featuresOf(text, concepts);
  const sums = new Map<number, number>();
  for (const [index, place] of places.subarray(0, segments.at(-1)?.last ?? 0).entries()) {
    sums.set(place, (sums.get(place) ?? 0) + weightOf(table, hashes[index] ?? 0));
  }
  const words = [...sums]
    .sort((a, b) => b[1] - a[1])
    .slice(0, TELLING_WORDS)
    .sort((a, b) => a[0] - b[0])
    .map(([place]) => {
      WORD.lastIndex = place;
      return WORD.exec(text)?.[0].replace(/\.$/, '') ?? '';
    });
  return [...new Set(words)].filter(Boolean);
}
