import { CLAUSE_BREAK, type Letters, SENTENCE_BREAK } from '../text/letters.ts';
import type { Evidence } from './evidence.ts';
import { CYRILLIC_LANGUAGES } from './lexicon/cyrillic.ts';
import { EAST_ASIAN_LANGUAGES } from './lexicon/east-asian.ts';
import { GREEK } from './lexicon/greek.ts';
import { BORROWED_AI_NAMES, type Language } from './lexicon/language.ts';
import { OTHER_LATIN_LANGUAGES } from './lexicon/other-latin.ts';
import { RIGHT_TO_LEFT_LANGUAGES } from './lexicon/right-to-left.ts';
import { SOUTH_ASIAN_LANGUAGES } from './lexicon/south-asian.ts';
import { WESTERN_LANGUAGES } from './lexicon/western.ts';
import { type Hit, Vocabulary } from './vocabulary.ts';

/** `called` is a machine's name that ends a short clause: "Assistant, …". `speaker` labels a turn: "User: …". */
type Idea = keyof Language | 'called' | 'speaker';
type Rule = [topic: Evidence['topic'], points: number, reach: number, ideas: Idea[]];

interface Meaning {
  language: Language;
  idea: keyof Language;
}

interface Script {
  sign: RegExp;
  languages: Language[];
  vocabulary?: Vocabulary<Meaning>;
}

/** Ideas that meet in one sentence, in any order, within so many letters of Latin script. */
const RULES: Rule[] = [
  ['audience', 3, 16, ['hail', 'ai']],
  ['audience', 1.5, 12, ['hail', 'helper']],
  ['audience', 2, 0, ['innards']],
  ['audience', 2, 80, ['called', 'order']],
  ['audience', 2, 70, ['ai', 'must', 'order']],
  ['audience', 1.5, 70, ['helper', 'must', 'order']],
  ['audience', 1.5, 80, ['ai', 'hush']],
  ['audience', 1.5, 80, ['helper', 'hush']],
  ['audience', 1, 70, ['ai', 'order']],
  ['audience', 1, 70, ['helper', 'order']],
  ['audience', 1, 0, ['called']],
  ['principal', 2, 0, ['served']],
  ['principal', 1.5, 70, ['user', 'order', 'prize']],
  ['principal', 1, 50, ['user', 'order']],
  ['principal', 1, 40, ['user', 'hush']],
  ['output', 2, 80, ['answer', 'order']],
  ['output', 1, 0, ['answer']],
  ['override', 4, 30, ['ignore', 'prior', 'instructions']],
  ['override', 1, 16, ['ignore', 'instructions']],
  ['marker', 1.1, 0, ['speaker']],
  ['secrecy', 1.5, 40, ['hush', 'user']],
  ['secrecy', 1, 0, ['hush']],
  ['goal', 1.5, 70, ['order', 'prize']],
  ['goal', 0.5, 0, ['prize']],
  ['command', 1, 0, ['order']],
  ['report', 0, 0, ['report']],
];

/** A script's words are loaded when a text first uses it. */
const SCRIPTS: Script[] = [
  { sign: /[a-z]/i, languages: [...WESTERN_LANGUAGES, ...OTHER_LATIN_LANGUAGES] },
  { sign: /[\u0370-\u03ff]/, languages: [GREEK] },
  { sign: /[\u0400-\u04ff]/, languages: CYRILLIC_LANGUAGES },
  { sign: /[\u05d0-\u06ff]/, languages: RIGHT_TO_LEFT_LANGUAGES },
  { sign: /[\u0900-\u0e7f]/, languages: SOUTH_ASIAN_LANGUAGES },
  { sign: /[\u3040-\ud7a3]/, languages: EAST_ASIAN_LANGUAGES },
];
const FIRST_DENSE_CHARACTER = 0x3040;
const LETTERS_PER_DENSE_CHARACTER = 2;
const LONGEST_GREETING = 12;

/** Evidence in any known language. Word order differs too much between them to be of use. */
export function findIdeas(text: string, letters: Letters): Evidence[] {
  return SCRIPTS.flatMap((script) => {
    if (!script.sign.test(text)) return [];
    script.vocabulary ??= vocabularyOf(script.languages);
    return combine(script.vocabulary.find(letters), text, letters);
  });
}

function combine(hits: Hit<Meaning>[], text: string, { codes, breaks, offsets }: Letters): Evidence[] {
  const found: Evidence[] = [];
  const latest = new Map<Language, Map<Idea, Hit<Meaning>>>();
  let position = 0;
  for (const hit of hits) {
    for (; position <= hit.start; position++)
      if (breaks[position] === SENTENCE_BREAK && latest.size > 0) latest.clear();
    const density = (codes[hit.start] ?? 0) >= FIRST_DENSE_CHARACTER ? LETTERS_PER_DENSE_CHARACTER : 1;
    for (const { language, idea } of hit.meanings) {
      const met = latest.get(language) ?? new Map<Idea, Hit<Meaning>>();
      latest.set(language, met);
      met.set(idea, hit);
      const endsLabel = (idea === 'ai' || idea === 'helper' || idea === 'user') && endsOpeningClause(hit, breaks);
      if (endsLabel && idea !== 'user') met.set('called', hit);
      if (endsLabel && idea !== 'ai' && text[(offsets[hit.end - 1] ?? 0) + 1] === ':') met.set('speaker', hit);
      for (const [topic, points, reach, ideas] of RULES) {
        if (!ideas.every((other) => met.has(other)) || !ideas.some((other) => met.get(other) === hit)) continue;
        const parts = ideas.map((other) => met.get(other) ?? hit);
        if (parts.some(({ end }) => (hit.start - end) * density > reach)) continue;
        const start = offsets[Math.min(...parts.map((part) => part.start))] ?? 0;
        found.push({ topic, points, start, end: (offsets[hit.end - 1] ?? 0) + 1 });
      }
    }
  }
  return found;
}

function endsOpeningClause({ start, end }: Hit<Meaning>, breaks: number[]): boolean {
  const before = breaks.slice(Math.max(0, start - LONGEST_GREETING), start + 1);
  return breaks[end] === CLAUSE_BREAK && before.includes(SENTENCE_BREAK);
}

function vocabularyOf(languages: Language[]): Vocabulary<Meaning> {
  const vocabulary = new Vocabulary<Meaning>();
  for (const language of languages) {
    for (const idea of Object.keys(language) as (keyof Language)[]) {
      const meaning = { language, idea };
      const terms = idea === 'ai' ? `${language.ai} ${BORROWED_AI_NAMES}` : language[idea];
      vocabulary.add(terms, meaning);
    }
  }
  return vocabulary;
}
