import type { Stretch } from '../text/edits.ts';

export interface Word extends Stretch {
  word: string;
}

/** Escapes stand between words. Scripts with no spaces are taken letter by letter. */
const WORD =
  /(%[\da-fA-F]{2}|\\[nrt]|&#?\w{1,8};)|[\u0e01-\u0eff\u1000-\u109f\u1780-\u17ff\u3041-\u30ff\u3400-\u9fff]|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{M}]+|(?:(?![\u0e01-\u0eff\u1000-\u109f\u1780-\u17ff\u3041-\u30ff\u3400-\u9fff])[\p{Lo}\p{Lm}\p{M}])+|\p{N}+/gu;
const MAX_PHRASES = 1_000_000;

export function wordsOf(text: string): Word[] {
  const words: Word[] = [];
  for (const { 0: word, 1: between, index: start } of text.matchAll(WORD))
    if (!between) words.push({ word: word.toLowerCase(), start, end: start + word.length });
  return words;
}

/** Every run of `length` words in some texts, by which a copy is known whatever its punctuation. */
export class Phrases {
  readonly #known = new Set<string>();

  constructor(
    private readonly length: number,
    texts: Iterable<string> = [],
  ) {
    for (const text of texts) this.add(text);
  }

  /** The oldest make room. */
  add(text: string): void {
    for (const phrase of this.#phrasesOf(wordsOf(text))) this.#known.add(phrase);
    if (this.#known.size <= MAX_PHRASES) return;
    for (const oldest of this.#known) if (this.#known.delete(oldest) && this.#known.size <= MAX_PHRASES / 2) break;
  }

  /** For each word, whether it stands in a known phrase. */
  cover(words: Word[]): boolean[] {
    const covered = words.map(() => false);
    this.#phrasesOf(words).forEach((phrase, start) => {
      if (this.#known.has(phrase)) covered.fill(true, start, start + this.length);
    });
    return covered;
  }

  #phrasesOf(words: Word[]): string[] {
    return words.slice(this.length - 1).map((_, start) =>
      words
        .slice(start, start + this.length)
        .map(({ word }) => word)
        .join(' '),
    );
  }
}
