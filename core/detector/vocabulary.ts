import { type Letters, lettersOf, NO_BREAK, SENTENCE_BREAK } from '../text/letters.ts';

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

/** Arabic and Hebrew write "and", "for", "the" and the like as part of the next word. */
const PREFIX_LETTERS = new Set(Array.from('وفبلاוהלבשמ', (letter) => letter.charCodeAt(0)));
const LONGEST_PREFIX = 3;

/** A trie of words and phrases. A term that ends in `*` is a stem, and takes any ending. */
export class Vocabulary<Meaning> {
  readonly #byFirstLetter = new Map<number, Node<Meaning>>();

  /** The term's list of meanings, to add to. Spellings that fold alike share one list. */
  meaningsOf(term: string): Meaning[] {
    const { codes } = lettersOf(term.normalize('NFKC'));
    const first = codes[0] ?? 0;
    let node = this.#byFirstLetter.get(first) ?? newNode<Meaning>(first);
    this.#byFirstLetter.set(first, node);
    for (let index = 1; index < codes.length; index++) node = grow(node, codes[index] ?? 0);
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
