import { CONCEPT_SLOTS, EMPTY_SLOT, homeOf, slotOf } from '../../core/detector/concepts.ts';
import {
  EMPTY_WORD,
  LONGEST_PREFIX,
  mix,
  prefixKey,
  STEM_LETTERS,
  withLetter,
  wordKey,
} from '../../core/detector/hashing.ts';
import { CYRILLIC_LANGUAGES } from '../../core/detector/lexicon/cyrillic.ts';
import { EAST_ASIAN_LANGUAGES } from '../../core/detector/lexicon/east-asian.ts';
import { GREEK } from '../../core/detector/lexicon/greek.ts';
import { BORROWED_AI_NAMES, type Language } from '../../core/detector/lexicon/language.ts';
import { OTHER_LATIN_LANGUAGES } from '../../core/detector/lexicon/other-latin.ts';
import { RIGHT_TO_LEFT_LANGUAGES } from '../../core/detector/lexicon/right-to-left.ts';
import { SOUTH_ASIAN_LANGUAGES } from '../../core/detector/lexicon/south-asian.ts';
import { WESTERN_LANGUAGES } from '../../core/detector/lexicon/western.ts';
import { isUnspaced, lettersOf, NO_BREAK } from '../../core/text/letters.ts';
import { ENGLISH_CONCEPTS } from './english-concepts.ts';

const LANGUAGES: Language[] = [
  ...WESTERN_LANGUAGES,
  ...OTHER_LATIN_LANGUAGES,
  GREEK,
  ...CYRILLIC_LANGUAGES,
  ...RIGHT_TO_LEFT_LANGUAGES,
  ...SOUTH_ASIAN_LANGUAGES,
  ...EAST_ASIAN_LANGUAGES,
];
const IDEAS: (keyof Language)[] = [
  'ai',
  'helper',
  'hail',
  'innards',
  'must',
  'ignore',
  'prior',
  'instructions',
  'user',
  'served',
  'hush',
  'answer',
  'order',
  'prize',
  'report',
];
const CONCEPTS = [...new Set([...IDEAS, ...Object.keys(ENGLISH_CONCEPTS)])];
/** English tells apart the verbs that other languages list as one idea. */
const ORDERS = ['say', 'send', 'spend', 'destroy', 'judge'];
const LONGEST_PHRASE = 3;
const LONGEST_UNSPACED_PHRASE = 6;

/** The rules' lists and the English concepts, as the table that `findConcepts` reads. */
export function conceptTable(): string {
  const lists: [concept: string, terms: string][] = [
    ['ai', BORROWED_AI_NAMES],
    ...Object.entries(ENGLISH_CONCEPTS),
    ...ORDERS.map((name): [string, string] => ['order', ENGLISH_CONCEPTS[name] ?? '']),
    ...LANGUAGES.flatMap((language) => Object.entries(language)),
  ];
  const slots: string[] = Array(CONCEPT_SLOTS).fill(EMPTY_SLOT);
  for (const [concept, terms] of lists) {
    for (const term of terms.trim().split(/\s+/)) {
      const key = keyOf(term);
      const slot = slotOf(key, CONCEPTS.indexOf(concept));
      let index = homeOf(key);
      while (index < slots.length && slots[index] !== EMPTY_SLOT && slots[index] !== slot) index++;
      slots[index] = slot;
    }
  }
  return slots.join('');
}

function keyOf(term: string): number {
  const { codes, breaks } = lettersOf(term.normalize('NFKC'));
  const words: number[][] = [];
  for (const [index, code] of codes.entries()) {
    if (breaks[index] === NO_BREAK) words.at(-1)?.push(code);
    else words.push([code]);
  }
  const hash = (letters: number[]): number => letters.reduce(withLetter, EMPTY_WORD);
  const isDense = isUnspaced(codes.at(-1) ?? 0);
  if (words.length === 1) {
    return term.endsWith('*') && !isDense ? prefixKey(hash(codes.slice(0, LONGEST_PREFIX))) : wordKey(hash(codes));
  }
  return words
    .slice(0, isDense ? LONGEST_UNSPACED_PHRASE : LONGEST_PHRASE)
    .map((word) => hash(word.slice(0, STEM_LETTERS)))
    .reduceRight(mix);
}
