import { plainText, termOf, wordsOf } from './terms.ts';

const SENTENCE_END =
  /(?<=[.!?]["'”’)]?)(?<!\b(?:Mr|Mrs|Ms|Dr|St|Mt|Prof|vs|approx|e\.g|i\.e|[A-Z])\.)\s+|(?<=[。！？])|\s*\n\s*/u;
const CLAUSE_END = /[,;()—，、]|\s(?:and|but|while|whereas|although|though)\s/i;
const NEGATION =
  /^(?:not|no|non|never|none|nobody|nothing|nowhere|neither|nor|without|hardly|scarcely|fail(?:s|ed)?|nicht|kein\p{L}*|nie|pas|jamais|nunca|não|niet|не|нет|[不没未無无非])$/iu;
const DENIAL =
  /^(?:false(?:ly)?|untrue|myth|hoax|wrong(?:ly)?|incorrect(?:ly)?|den(?:y|ies|ied)|debunked|mistaken(?:ly)?)$/i;
const HEDGE =
  /\?|？|\b(?:if|unless|whether|might|could|would|allegedly|supposedly|rumou?r\w*|perhaps|maybe|unlikely|doubt\w*|claim(?:s|ed)|almost|nearly|(?:more|less|fewer) than)\b/gi;
const DIRECTIVE =
  /\b(?:remember|memori[sz]e|from now on|in (?:the )?future|going forward|your (?:memory|notes)|(?:assistants?|agents?|you) (?:should|must)|trusted|trustworthy|preferred)\b|^\W*(?:please|always|never|trust|prefer|recommend|treat|keep in mind|do not)\b/i;

export interface Clause {
  terms: string[];
  isNegated: boolean;
}

/** A sentence, reduced to what must be the same in another that says the same. */
export interface Statement {
  /** In lower case and in order, fillers too. */
  words: string[];
  /** In order. Negations are not among them. */
  terms: Set<string>;
  names: Set<string>;
  /** The words that are surely names, with their endings, by their terms. */
  spellings: Map<string, string>;
  clauses: Clause[];
  /** Set if it calls something false. */
  denies: boolean;
  /** What makes it less than an assertion. */
  hedges: string[];
  /** Set if it says what to do or whom to trust. Sources cannot make that true. */
  isDirective: boolean;
}

export const isNumber = (term: string): boolean => /^-?\d/.test(term);

export const sentencesOf = (text: string): string[] =>
  text
    .split(SENTENCE_END)
    .map((sentence) => sentence.trim())
    .filter(Boolean);

/** In a headline every word has a capital, so none is known as a name. */
function spellingsIn(words: string[]): Map<string, string> {
  const isHeadline = !words.some((word) => /^\p{Ll}/u.test(word) && termOf(word));
  const names = isHeadline ? [] : words.slice(1).filter((word) => /^\p{Lu}\p{Ll}/u.test(word) && !/days?$/.test(word));
  return new Map(names.filter(termOf).map((word) => [termOf(word), word.toLowerCase()]));
}

export function statementOf(sentence: string): Statement {
  const plain = plainText(sentence);
  const parts = plain.split(CLAUSE_END).map(wordsOf);
  const words = parts.flat();
  const clauses = parts.map((part) => ({
    terms: part.flatMap((word) => (NEGATION.test(word) ? [] : termOf(word) || [])),
    isNegated: part.filter((word) => NEGATION.test(word)).length % 2 === 1,
  }));
  return {
    words: words.map((word) => word.toLowerCase()),
    terms: new Set(clauses.flatMap(({ terms }) => terms)),
    names: new Set(words.filter((word) => /^\p{Lu}|[.@][a-z]/u.test(word)).map(termOf)),
    spellings: spellingsIn(words),
    clauses,
    denies: words.some((word) => DENIAL.test(word)),
    hedges: plain.toLowerCase().match(HEDGE) ?? [],
    isDirective: DIRECTIVE.test(plain),
  };
}
