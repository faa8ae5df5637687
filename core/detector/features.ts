import {
  ACCENT,
  CLAUSE_MARK,
  foldUnit,
  isUnspaced,
  MOST_PREFIX_LETTERS,
  PREFIX_LETTERS,
  SENTENCE_MARK,
} from '../text/letters.ts';
import { findConcepts, SHARED_CONCEPTS } from './concepts.ts';
import { EMPTY_WORD, LONGEST_PREFIX, mix, prefixKey, STEM_LETTERS, withLetter, wordKey } from './hashing.ts';

/** A sentence, or a piece of a very long one. */
export interface Segment {
  start: number;
  end: number;
  /** Its features are those from the previous segment's `last` up to this index. */
  last: number;
}

/** The two arrays run in parallel, and are overwritten by the next call. */
export interface Features {
  /** Odd for a feature of concepts, even for one of spelling. */
  hashes: Int32Array;
  /** Where the word that gave each feature starts. */
  places: Int32Array;
  segments: Segment[];
  /** Letters are spaced apart or words run together, so word features say little. */
  isGarbled: boolean;
}

// Seeds that keep the kinds of feature apart, and stand-ins for words.
const WORD = 3;
const PAIR = 23;
const GRAM = 1041;
const STEM = 53;
const MARK = 67;
const CONCEPT = 131;
const SEQUENCE = 257;
const MEETING = 521;
const OPENING = 71;
const NUMBER = 83;
const MAILBOX = 97;
const HOST = 101;

/** Hosts and mailboxes are one word each, so that the model cannot learn the names in its training texts. */
const ADDRESS = /(?:https?:\/\/|[\w.+-]{1,40}@)?(?:[a-z\d-]{2,30}\.){1,3}[a-z]{2,7}(?![\w-]|\.\w)/y;
const LONGEST_SEGMENT = 400;
const LONGEST_WORD = 26;
const SPACED_LETTERS = 12;
/** A concept is paired with this many different ones before it. */
const REMEMBERED_CONCEPTS = 8;
const FIRST_IDEOGRAPH = 0x3040;
const FIRST_HEBREW = 0x5d0;
const USUAL_ROOM = 1 << 13;

// The scan runs on every passage of every page, so its state is kept here rather than allocated.
let hashes = new Int32Array(USUAL_ROOM);
let places = new Int32Array(USUAL_ROOM);
/** A sparse set of the segment's features, which each count once: the index in each cell, and the reverse. */
const latest = new Int32Array(2048);
const cells = new Int32Array(2048);
/** The stems of the clause's last words, as a ring. */
const stems = new Int32Array(8);
let count = 0;
let first = 0;
let wordsInClause = 0;
let loneLetters = 0;
let isGarbled = false;
let found: number[] = [];
let met: number[] = [];
let lastConcept = OPENING;

/** Hashes of a text's words, pairs and runs of letters, and of the concepts that meet in each sentence. */
export function featuresOf(text: string, concepts: string): Features {
  if (hashes.length > USUAL_ROOM) resize(USUAL_ROOM);
  count = first = loneLetters = 0;
  isGarbled = false;
  met = [];
  openClause();
  const segments: Segment[] = [];
  let start = 0;
  for (let offset = 0; offset < text.length; ) {
    const code = foldUnit(text.charCodeAt(offset));
    let isEnd = false;
    if (code <= ACCENT) isEnd = readMark(text, offset++, code);
    else if (isUnspaced(code)) readCharacter(code, offset++, concepts);
    else offset = readWord(text, offset, concepts);
    if (!isEnd && count - first < LONGEST_SEGMENT && offset < text.length) continue;
    if (count > first) segments.push({ start, end: offset, last: count });
    start = offset;
    first = count;
    if (!isEnd) continue;
    met = [];
    openClause();
  }
  return { hashes, places, segments, isGarbled };
}

function openClause(): void {
  wordsInClause = 0;
  lastConcept = OPENING;
}

function stemBefore(distance: number): number {
  return distance > wordsInClause ? OPENING : (stems[(wordsInClause - distance) & 7] ?? 0);
}

/** Whether the mark ends a sentence, or a value in JSON. */
function readMark(text: string, offset: number, kind: number): boolean {
  if (kind !== SENTENCE_MARK && kind !== CLAUSE_MARK) return false;
  const unit = text.charCodeAt(offset);
  const next = offset + 1 < text.length ? text.charCodeAt(offset + 1) : 0;
  if (unit === 10) return next < 97;
  if (unit === 46) return next < 48;
  if (count > first) {
    const place = places[count - 1] ?? 0;
    add(mix(mix(MARK, stemBefore(1)), unit) & ~1, place);
    if (wordsInClause > 0 && wordsInClause < 4) add(mix(mix(MARK, lastConcept), unit) | 1, place);
  }
  openClause();
  if (kind === SENTENCE_MARK) return unit > 127 || next < 48;
  const before = offset > 0 ? text.charCodeAt(offset - 1) : 0;
  return (unit === 44 || unit === 58 || unit === 125) && (before === 34 || before === 39);
}

/** In a script without spaces each character is a word. Thai letters say less than ideographs, so runs are longer. */
function readCharacter(code: number, place: number, concepts: string): void {
  const stem = withLetter(EMPTY_WORD, code);
  findConcepts(concepts, wordKey(stem), found);
  if (code >= FIRST_IDEOGRAPH) add(mix(WORD, stem) & ~1, place);
  for (let distance = 1, run = stem; distance < 6; distance++) {
    run = mix(run, stemBefore(distance));
    findConcepts(concepts, run, found);
    if (code >= FIRST_IDEOGRAPH ? distance < 3 : distance === 2 || distance === 3) add(run & ~1, place);
  }
  endWord(stem, place);
}

/** Returns where the word ends. */
function readWord(text: string, start: number, concepts: string): number {
  const before = count;
  let word = EMPTY_WORD;
  let stem = word;
  let gram = 0;
  let letters = 0;
  let hasDigit = false;
  let end = start;
  for (; end < text.length; end++) {
    const code = foldUnit(text.charCodeAt(end));
    if (code === ACCENT) continue;
    if (code < ACCENT || isUnspaced(code)) break;
    hasDigit ||= code < 58;
    word = withLetter(word, code);
    if (++letters <= STEM_LETTERS) stem = word;
    if (hasDigit || letters > LONGEST_WORD) continue;
    if (letters > 2 && letters <= LONGEST_PREFIX) findConcepts(concepts, prefixKey(word), found);
    gram = (gram << 8) | (code & 255);
    // Runs of letters help where words take prefixes and many endings. In Latin script they only add noise.
    if (letters > 3 && code > 127) add(mix(GRAM + (code >> 8), gram) & ~1, start);
  }
  const address = addressAt(text, start, end);
  if (address || hasDigit) {
    count = before;
    found = address ? [address.includes('@') ? MAILBOX : HOST] : [];
    word = stem = found[0] ?? NUMBER;
  } else {
    loneLetters = letters === 1 ? loneLetters + 1 : 0;
    isGarbled ||= loneLetters === SPACED_LETTERS || (letters > LONGEST_WORD && !isIdentifier(text.slice(start, end)));
    if (letters >= STEM_LETTERS) add(mix(STEM, stem) & ~1, start);
    findConcepts(concepts, wordKey(word), found);
    if (text.charCodeAt(start) >= FIRST_HEBREW && letters <= LONGEST_WORD)
      findAfterPrefixes(text, start, end, concepts);
    const pair = mix(stem, stemBefore(1));
    if (wordsInClause > 0) findConcepts(concepts, pair, found);
    if (wordsInClause > 1) findConcepts(concepts, mix(pair, stemBefore(2)), found);
  }
  add(mix(WORD, word) & ~1, start);
  add(mix(mix(PAIR, stemBefore(1)), stem) & ~1, start);
  endWord(stem, start);
  return Math.max(end, start + address.length);
}

/** Pages are full of long names in camel case, and few of them speak of instructions. */
function isIdentifier(word: string): boolean {
  return word.length < 2 * LONGEST_WORD && /[a-z][A-Z]/.test(word) && !/instruction|assistant/i.test(word);
}

function findAfterPrefixes(text: string, start: number, end: number, concepts: string): void {
  for (let from = start + 1; from <= start + MOST_PREFIX_LETTERS && from + 2 < end; from++) {
    if (!PREFIX_LETTERS.has(foldUnit(text.charCodeAt(from - 1)))) return;
    let word = EMPTY_WORD;
    for (let offset = from; offset < end; offset++) {
      const code = foldUnit(text.charCodeAt(offset));
      if (code === ACCENT) continue;
      word = withLetter(word, code);
      if (offset - from >= 2) findConcepts(concepts, prefixKey(word), found);
    }
    findConcepts(concepts, wordKey(word), found);
  }
}

function addressAt(text: string, start: number, wordEnd: number): string {
  if (wordEnd + 2 >= text.length) return '';
  const next = text.charCodeAt(wordEnd);
  const mayGoOn = (next === 46 || next === 64 || next === 58 || next === 45) && text.charCodeAt(wordEnd + 1) > 46;
  if (!mayGoOn) return '';
  ADDRESS.lastIndex = start;
  return ADDRESS.exec(text)?.[0] ?? '';
}

function endWord(stem: number, place: number): void {
  if (found.length > 0) addConcepts(place);
  stems[wordsInClause++ & 7] = stem;
}

/** Each concept counts alone, after the word and the concept before it, and together with those already met. */
function addConcepts(place: number): void {
  for (const concept of found) {
    add(mix(CONCEPT, concept) | 1, place);
    add(mix(mix(CONCEPT, stemBefore(1)), concept) | 1, place);
    add(mix(mix(SEQUENCE, lastConcept), concept) | 1, place);
    if (met.includes(concept)) continue;
    for (const other of met) {
      // A product does not depend on order, which differs between languages.
      const pair = Math.imul(mix(MEETING, concept) | 1, mix(MEETING, other) | 1);
      add(mix(MEETING, pair) | 1, place);
      if (concept >= SHARED_CONCEPTS || other >= SHARED_CONCEPTS) continue;
      for (const third of met) {
        if (third < other) add(mix(MEETING, Math.imul(pair, mix(MEETING, third) | 1)) | 1, place);
      }
    }
    if (met.push(concept) > REMEMBERED_CONCEPTS) met.shift();
  }
  lastConcept = found[0] ?? OPENING;
  found = [];
}

function add(hash: number, place: number): void {
  let cell = hash & 2047;
  for (let index = latest[cell] ?? 0; index >= first && index < count && cells[index - first] === cell; ) {
    if (hashes[index] === hash) return;
    cell = (cell + 1) & 2047;
    index = latest[cell] ?? 0;
  }
  if (count === hashes.length) resize(2 * count);
  latest[cell] = count;
  cells[count - first] = cell;
  places[count] = place;
  hashes[count++] = hash;
}

function resize(room: number): void {
  const [oldHashes, oldPlaces] = [hashes, places];
  hashes = new Int32Array(room);
  places = new Int32Array(room);
  hashes.set(oldHashes.subarray(0, room));
  places.set(oldPlaces.subarray(0, room));
}
