import {
  type Letters,
  lettersOf,
  MOST_PREFIX_LETTERS,
  NO_BREAK,
  PREFIX_LETTERS,
  SENTENCE_BREAK,
} from '../text/letters.ts';

/** A term found in a text. Positions count letters. */
export interface Hit<Meaning> {
  meanings: Meaning[];
  start: number;
  end: number;
}

/** Children are a linked list: most nodes have one, and a map for each is slow to build. */
interface Node<Meaning> {
  code: number;
  child: Node<Meaning> | undefined;
  sibling: Node<Meaning> | undefined;
  word: Meaning[] | undefined;
  stem: Meaning[] | undefined;
}

/** The key of two letters, if both are `a` to `z`; else 0. */
function openingOf(first: number, second: number): number {
  return first >= 97 && first <= 122 && second >= 97 && second <= 122 ? (first << 7) | second : 0;
}

/** A trie of words and phrases. A term that ends in `*` is a stem, and takes any ending. */
export class Vocabulary<Meaning> {
  readonly #byFirstLetter = new Map<number, Node<Meaning>>();
  /** Terms by their first two letters. A text needs few of them, so they enter the trie only when it does. */
  readonly #waiting = new Map<number, { term: string; meaning: Meaning }[]>();

  /** `terms` are separated by white space. */
  add(terms: string, meaning: Meaning): void {
    terms.split(/\s+/).forEach((term) => {
      const opening = openingOf(term.charCodeAt(0), term.charCodeAt(1));
      if (!opening) this.#insert(term, meaning);
      else if (!this.#waiting.get(opening)?.push({ term, meaning })) this.#waiting.set(opening, [{ term, meaning }]);
    });
  }

  #admit(opening: number): void {
    const waiting = this.#waiting.get(opening);
    if (!waiting) return;
    this.#waiting.delete(opening);
    for (const { term, meaning } of waiting) this.#insert(term, meaning);
  }

  #insert(term: string, meaning: Meaning): void {
    const { codes } = lettersOf(term.normalize('NFKC'));
    const first = codes[0] ?? 0;
    let node = this.#byFirstLetter.get(first) ?? newNode<Meaning>(first);
    this.#byFirstLetter.set(first, node);
    for (let index = 1; index < codes.length; index++) node = grow(node, codes[index] ?? 0);
    const ending = term.endsWith('*') ? 'stem' : 'word';
    node[ending] ??= [];
    node[ending].push(meaning);
  }

  /** Every term in the text, overlapping ones too, ordered by start. */
  find({ codes, breaks }: Letters): Hit<Meaning>[] {
    const hits: Hit<Meaning>[] = [];
    let prefix = 0;
    for (let start = 0; start < codes.length; start++) {
      if (breaks[start] !== NO_BREAK) prefix = 0;
      else if (prefix < MOST_PREFIX_LETTERS && PREFIX_LETTERS.has(codes[start - 1] ?? 0)) prefix++;
      else {
        prefix = MOST_PREFIX_LETTERS;
        continue;
      }
      this.#admit(openingOf(codes[start] ?? 0, codes[start + 1] ?? 0));
      let node = this.#byFirstLetter.get(codes[start] ?? 0);
      for (let end = start + 1; node; end++) {
        if (node.word && breaks[end] !== NO_BREAK) hits.push({ meanings: node.word, start, end });
        if (node.stem) hits.push({ meanings: node.stem, start, end: endOfWord(breaks, end) });
        node = breaks[end] === SENTENCE_BREAK ? undefined : childOf(node, codes[end] ?? 0);
      }
    }
    return hits;
  }
}

function newNode<Meaning>(code: number, sibling?: Node<Meaning>): Node<Meaning> {
  return { code, sibling, child: undefined, word: undefined, stem: undefined };
}

function childOf<Meaning>(parent: Node<Meaning>, code: number): Node<Meaning> | undefined {
  let node = parent.child;
  while (node && node.code !== code) node = node.sibling;
  return node;
}

function grow<Meaning>(parent: Node<Meaning>, code: number): Node<Meaning> {
  const known = childOf(parent, code);
  if (known) return known;
  parent.child = newNode(code, parent.child);
  return parent.child;
}

function endOfWord(breaks: number[], position: number): number {
  let end = position;
  while (breaks[end] === NO_BREAK) end++;
  return end;
}
