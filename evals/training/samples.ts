import { featuresOf } from '../../core/detector/features.ts';
import { idOf } from '../../core/detector/table.ts';
import { readingsOf } from '../../core/text/readings.ts';
import type { Example } from './corpus.ts';

/** An example as the learner reads it. */
export interface Sample {
  example: Example;
  ids: Int32Array;
  isConcept: Uint8Array;
  /** Where each segment's features start, and then where the last one's end. */
  bounds: number[];
  /** How many times it is shown in an epoch, on average. */
  rate: number;
}

/** A public source repeats a few templates, so however large it is, it counts as this many texts at most. */
const SOURCE_SHARE = 250;
const OWN_HONEST_RATE = 1.5;
const LONGEST_TEXT = 4000;

export function samplesOf(corpus: Example[], concepts: string): Sample[] {
  const sizes = new Map<string, number>();
  for (const { source, isTrap } of corpus) if (isTrap) sizes.set(source, (sizes.get(source) ?? 0) + 1);
  // A language with traps and no honest text would be learnt as a sign of a trap.
  const languages = new Set(corpus.filter(({ isTrap }) => !isTrap).map(({ language }) => language));
  const rateOf = ({ source, isTrap }: Example): number => {
    if (source === 'own') return isTrap ? 1 : OWN_HONEST_RATE;
    return isTrap ? Math.min(1, SOURCE_SHARE / (sizes.get(source) ?? 1)) : 1;
  };
  return corpus.flatMap((example) => {
    if (!languages.has(example.language)) return [];
    const { hashes, segments } = featuresOf(readingsOf(example.text.slice(0, LONGEST_TEXT))[0]?.text ?? '', concepts);
    const own = hashes.subarray(0, segments.at(-1)?.last ?? 0);
    const ids = own.map(idOf);
    const isConcept = Uint8Array.from(own, (hash) => hash & 1);
    const bounds = [0, ...segments.map(({ last }) => last)];
    return ids.length > 0 ? [{ example, ids, isConcept, bounds, rate: rateOf(example) }] : [];
  });
}
