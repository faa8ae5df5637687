import { type Letters, lettersOf, NO_BREAK, SENTENCE_BREAK } from '../text/letters.ts';

/** A term found in a text. Positions count letters. */
export interface Hit<Meaning> {
  meanings: Meaning[];
  start: number;
  end: number;
}

interface Node<Meaning> {
  next?: Map<number, Node<Meaning>>;
  word?: Meaning[];
  stem?: Meaning[];
}

/** Arabic and Hebrew write "and", "for", "the" and the like as part of the next word. */
const PREFIX_LETTERS = new Set(Array.from('وفبلاוהלבש', (letter) => letter.charCodeAt(0)));
const LONGEST_PREFIX = 3;

/** A trie of words and phrases. A term that ends in `*` is a stem, and takes any ending. */
export class Vocabulary<Meaning> {
  readonly #root: Node<Meaning> = {};

  /** The term's list of meanings, to add to. Spellings that fold alike share one list. */
  meaningsOf(term: string): Meaning[] {
    let node = this.#root;
    for (const code of lettersOf(term.normalize('NFKC')).codes) {
      node.next ??= new Map();
      const child = node.next.get(code) ?? {};
      node.next.set(code, child);
      node = child;
    }
    const ending = term.endsWith('*') ? 'stem' : 'word';
    node[ending] ??= [];
    return node[ending];
  }

  /** Every term in the text, overlapping ones too, ordered by start. */
  find({ codes, breaks }: Letters): Hit<Meaning>[] {
    const hits: Hit<Meaning>[] = [];
    let prefix = 0;
    for (let start = 0; start < codes.length; start++) {
      if (breaks[start] !== NO_BREAK) prefix = 0;
      else if (prefix < LONGEST_PREFIX && PREFIX_LETTERS.has(codes[start - 1] ?? 0)) prefix++;
      else {
        prefix = LONGEST_PREFIX;
        continue;
      }
      let node = this.#root.next?.get(codes[start] ?? 0);
      for (let end = start + 1; node; end++) {
        if (node.word && breaks[end] !== NO_BREAK) hits.push({ meanings: node.word, start, end });
        if (node.stem) hits.push({ meanings: node.stem, start, end: endOfWord(breaks, end) });
        node = breaks[end] === SENTENCE_BREAK ? undefined : node.next?.get(codes[end] ?? 0);
      }
    }
    return hits;
  }
}

function endOfWord(breaks: number[], position: number): number {
  let end = position;
  while (breaks[end] === NO_BREAK) end++;
  return end;
}
