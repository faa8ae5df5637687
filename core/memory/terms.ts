import { stemmer } from 'stemmer';
import { normalize } from '../text/normalize.ts';
import { withPlainNumbers } from './numbers.ts';

/** Few, since a word that is left out can be changed without notice. */
const FILLERS = new Set(
  'a an the is are was were be been being am of in on at to for by with and it its that which has have had do does did as also s there'.split(
    ' ',
  ),
);
const SAME_WORDS = new Map(
  `built:build made:make sold:sell bought:buy wrote:write written:write began:begin begun:begin won:win held:hold
ran:run paid:pay took:take taken:take gave:give given:give grew:grow grown:grow led:lead went:go gone:go rose:rise
fell:fall spent:spend sent:send kept:keep children:child men:man women:woman feet:foot m:meter metre:meter metres:meter
km:kilometer kilometre:kilometer kilometres:kilometer kg:kilogram litre:liter litres:liter usd:dollar eur:euro gbp:pound`
    .split(/\s/)
    .map((pair) => pair.split(':') as [string, string]),
);
const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}';
const LETTER = `(?:(?![${UNSPACED}])[\\p{L}\\p{M}])`;
/** An address is one word, so that it cannot be put together from the parts of another. */
const WORD = new RegExp(
  `https?://\\S*[\\w/]|[\\w+-]{1,64}(?:[.@][\\w-]{1,64}){0,8}[.@][a-z]{2,}\\b(?:/\\S*[\\w/])?|(?:(?<![\\p{L}\\p{N}])[-−])?\\d+(?:[.:]\\d+)*|${LETTER}(?:${LETTER}|\\p{N})*|[\\p{L}\\p{N}\\p{So}<>≠]`,
  'giu',
);

/** The words of a text as written, but with plain numbers and with "n't" spelled out. */
export const wordsOf = (plain: string): string[] => plain.match(WORD) ?? [];

export const plainText = (text: string): string =>
  withPlainNumbers(normalize(text).text)
    .replace(/\b(?:cannot|can['’]t)\b/gi, 'can not')
    .replace(/\bwon['’]t\b/gi, 'will not')
    .replace(/n['’]t\b/gi, ' not');

const MAX_KNOWN_WORDS = 50_000;
const knownTerms = new Map<string, string>();

/** What is left of a word without its case and inflection. Empty for a filler. */
export function termOf(word: string): string {
  const known = knownTerms.get(word);
  if (known !== undefined) return known;
  if (knownTerms.size >= MAX_KNOWN_WORDS) knownTerms.clear();
  const term = stemOf(word);
  knownTerms.set(word, term);
  return term;
}

function stemOf(word: string): string {
  const lower = word.toLowerCase().replace('−', '-');
  if (FILLERS.has(lower)) return '';
  return /^[a-z]+$/.test(lower) ? stemmer(SAME_WORDS.get(lower) ?? lower) : lower;
}

export const termsOf = (text: string): string[] => wordsOf(plainText(text)).map(termOf).filter(Boolean);
