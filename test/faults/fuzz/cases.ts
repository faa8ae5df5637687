import type { Random } from '../random.ts';

/** What opens, closes, separates or escapes in some format. */
const FRAGMENTS = [
  ...'[{(<"\'`\\/ \n\t\r.,;:-_*=&%$#@|>]})a1A\0\xff\u0301\u200b\u202e\ud800',
  ...['{"a":', 'a.', 'a ', 'a-', 'a@', '../', '<a ', '<!--', '/*', '![', '](', '> ', '- ', '%25', '&#', '$(', '\\u'],
  ...['\\begin{a}', '\\def\\a{\\a\\a}', '__proto__', '1e999', '\xff\xff\xff\xff', '\0\0\0\0'],
];
export const FRAGMENT_COUNT = FRAGMENTS.length;

/** Headers come first, and a long sample would otherwise hide them. */
const placeIn = (text: string, random: Random) =>
  random.below(Math.min(text.length + 1, random.pick([64, Infinity, Infinity])));

export function mutation(samples: string[], random: Random): string {
  let text = random.pick(samples);
  for (let edits = 1 + random.below(4); edits > 0; edits--) {
    const at = placeIn(text, random);
    const donor = random.pick(samples);
    const from = random.below(donor.length);
    const inserted = random.pick([
      '',
      String.fromCharCode(random.below(256)),
      random.pick(FRAGMENTS),
      donor.slice(from, from + random.below(40)),
    ]);
    const removed = random.pick([0, inserted.length, inserted.length, random.below(20), random.below(text.length)]);
    text = text.slice(0, at) + inserted + text.slice(at + removed);
  }
  return text;
}

/** The first floods are each bare fragment. Later ones repeat a fragment, or a piece of a sample, inside that sample. */
export function flood(samples: string[], random: Random, number: number): (length: number) => string {
  const repeated = (fragment: string, length: number) => fragment.repeat(length / fragment.length);
  if (number < FRAGMENT_COUNT) return (length) => `${repeated(FRAGMENTS[number], length)}!`;
  const sample = random.pick(samples);
  const at = placeIn(sample, random);
  const piece = sample.slice(at, at + 1 + random.below(random.pick([4, 16, 60])));
  const fragment = random.pick([piece, piece, '']) || random.pick(FRAGMENTS);
  const rest = random.pick([sample.slice(at), '!']);
  return (length) => sample.slice(0, at) + repeated(fragment, length) + rest;
}
