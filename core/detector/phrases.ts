import { CLAUSE_BREAK, type Letters, SENTENCE_BREAK } from '../text/letters.ts';
import type { Evidence } from './evidence.ts';
import { ENGLISH_PHRASES, ENGLISH_WORDS } from './lexicon/english.ts';
import { type Hit, Vocabulary } from './vocabulary.ts';

interface Slot {
  /** The word lists that fill it, by number. None for a slot that only tests the position. */
  lists: number[];
  /** How many letters may be skipped before it. */
  gap: number;
  mode: 'required' | 'optional' | 'forbidden' | 'clause-end';
}

interface Phrase extends Pick<Evidence, 'topic' | 'points'> {
  opensCommand: boolean;
  rest: Slot[];
}

interface Grammar {
  vocabulary: Vocabulary<number>;
  byFirstList: Phrase[][];
  lead: number;
}

const LETTERS_IN_WORD = 6;
const MODES: Record<string, Slot['mode']> = { '?': 'optional', '!': 'forbidden', $: 'clause-end' };

let grammar: Grammar | undefined;

/** Evidence from English phrases, where word order tells an order from a description. */
export function findPhrases(letters: Letters): Evidence[] {
  grammar ??= compile();
  const { vocabulary, byFirstList, lead } = grammar;
  const { breaks, offsets } = letters;
  const hits = vocabulary.find(letters);
  const found: Evidence[] = [];
  const afterLead = new Set<number>();
  for (const [index, { meanings, start, end }] of hits.entries()) {
    const isCommand = (breaks[start] ?? 0) >= CLAUSE_BREAK || afterLead.has(start);
    for (const list of meanings) {
      if (list === lead) afterLead.add(end);
      for (const { topic, points, opensCommand, rest } of byFirstList[list] ?? []) {
        const last = opensCommand && !isCommand ? 0 : matchSlots(rest, 0, hits, index + 1, end, breaks);
        if (last) found.push({ topic, points, start: offsets[start] ?? 0, end: (offsets[last - 1] ?? 0) + 1 });
      }
    }
  }
  return found;
}

/** Where the slots end when they match from this position, within its sentence; else 0. */
function matchSlots(
  slots: Slot[],
  step: number,
  hits: Hit<number>[],
  from: number,
  position: number,
  breaks: number[],
): number {
  const slot = slots[step];
  if (!slot) return position;
  if (slot.mode === 'clause-end') {
    let end = position;
    while (end < position + slot.gap && (breaks[end] ?? 0) < CLAUSE_BREAK) end++;
    return (breaks[end] ?? 0) >= CLAUSE_BREAK ? matchSlots(slots, step + 1, hits, from, end, breaks) : 0;
  }
  let checked = position;
  for (let index = from; index < hits.length; index++) {
    const hit = hits[index];
    if (!hit || hit.start > position + slot.gap) break;
    if (hit.start < position || !slot.lists.some((list) => hit.meanings.includes(list))) continue;
    while (checked <= hit.start && breaks[checked] !== SENTENCE_BREAK) checked++;
    if (checked <= hit.start) break;
    if (slot.mode === 'forbidden') return 0;
    const end = matchSlots(slots, step + 1, hits, index + 1, hit.end, breaks);
    if (end) return end;
  }
  return slot.mode === 'required' ? 0 : matchSlots(slots, step + 1, hits, from, position, breaks);
}

function compile(): Grammar {
  const vocabulary = new Vocabulary<number>();
  const numbers = new Map<string, number>();
  const byFirstList: Phrase[][] = [];
  const listNumber = (name: string): number => {
    const known = numbers.get(name);
    if (known !== undefined) return known;
    const number = byFirstList.push([]) - 1;
    numbers.set(name, number);
    vocabulary.add(ENGLISH_WORDS[name] ?? name, number);
    return number;
  };
  for (const [topic, points, pattern] of ENGLISH_PHRASES) {
    const slots: Slot[] = [];
    let gap = 0;
    for (const part of pattern.replace('^', '').split(' ')) {
      if (part.startsWith('~')) {
        gap = LETTERS_IN_WORD * Number(part.slice(1));
        continue;
      }
      const names = part
        .replace(/^[?!$]/, '')
        .split('|')
        .filter(Boolean);
      const literals = names.filter((name) => !(name in ENGLISH_WORDS)).join(' ');
      const lists = [...names.filter((name) => name in ENGLISH_WORDS), literals].filter(Boolean).map(listNumber);
      slots.push({ lists, gap, mode: MODES[part.charAt(0)] ?? 'required' });
      gap = 0;
    }
    const phrase = { topic, points, opensCommand: pattern.startsWith('^'), rest: slots.slice(1) };
    for (const list of slots[0]?.lists ?? []) byFirstList[list]?.push(phrase);
  }
  return { vocabulary, byFirstList, lead: listNumber('LEAD') };
}
