import type { Edit } from '../text/edits.ts';
import { align, type Partners } from './alignment.ts';
import { type Token, tokensOf } from './tokens.ts';

/** Unseen wherever they stand. Any other cut part is hidden only by the markup around it. */
const HIDES_ITSELF = /^(?:<!--(?:(?!-->)[\s\S])*-->|\p{Default_Ignorable_Code_Point})+$/u;
const WORDS_THAT_VOUCH = 2;
const LONGEST_RUN = 16;
const LONGEST_OPENING = 6;
const LONGEST_CLOSING = 2;

/** A text as the agent got it, and the edits that make it whole. */
export interface CutText {
  text: string;
  gaps: Edit[];
}

/** What stands on one side of a gap. */
interface Side {
  /** The white space between the gap and its neighbour. */
  space: string;
  /** Where the neighbour's near edge is in the written text, if it is there. */
  edge: number | undefined;
  /** The words that are unchanged from the gap outwards. */
  words: number;
  /** There is no neighbour: the text starts or ends here. */
  isEnd: boolean;
  /** The markup that touches the gap is unchanged. */
  isIntact: boolean;
}

class Placer {
  readonly #given: Token[];
  readonly #written: Token[];
  readonly #partners: Partners;
  #next = 0;

  constructor(
    private readonly given: string,
    private readonly written: string,
    private readonly isSameText: boolean,
  ) {
    [this.#given, this.#written] = [tokensOf(given), tokensOf(written)];
    this.#partners = align(this.#given, this.#written);
  }

  /** Call with the gaps in order. */
  place(gap: Edit): Edit | undefined {
    while ((this.#given[this.#next]?.end ?? Number.POSITIVE_INFINITY) <= gap.start) this.#next++;
    const token = this.#given[this.#next];
    const isOverText = token !== undefined && token.start < Math.max(gap.start, gap.end);
    const start = isOverText ? this.#over(gap, token) : this.#between(gap);
    if (start === undefined) return undefined;
    const standIn = this.given.slice(gap.start, gap.end);
    const isThere = this.written.startsWith(standIn, start);
    return isThere || !isOverText ? { start, end: start + (isThere ? standIn.length : 0), text: gap.text } : undefined;
  }

  /** For a gap inside a word, or one that something stands in for. */
  #over({ start }: Edit, token: Token): number | undefined {
    const partner = this.#written[this.#partners(this.#next) ?? -1];
    return partner && Math.max(0, partner.start + start - token.start);
  }

  #between(gap: Edit): number | undefined {
    const [left, right] = [this.#side(gap, -1), this.#side(gap, 1)];
    const [from, to] = [left.edge, right.edge];
    const between = from !== undefined && to !== undefined && from <= to ? this.written.slice(from, to) : undefined;
    const isClosedUp = between?.trim() === '';
    const isVouchedFor =
      left.words + right.words >= WORDS_THAT_VOUCH || (this.isSameText && (isClosedUp || left.isEnd || right.isEnd));
    if (!isVouchedFor) return undefined;
    if (!HIDES_ITSELF.test(gap.text)) {
      if (!left.isIntact || from === undefined) return undefined;
      if (isClosedUp && right.isIntact) return this.#after(from, left, right);
      const endsLine = right.isEnd || /[\r\n]/.test(right.space);
      const at = this.#after(from, left, right);
      return endsLine && /^[ \t]*(?:[\r\n]|$)/.test(this.written.slice(at, at + 80)) ? at : undefined;
    }
    if (between?.includes(gap.text)) return undefined;
    if (from !== undefined && (isClosedUp || this.#fit(left, right, -1) >= this.#fit(right, left, 1)))
      return this.#after(from, left, right);
    return to === undefined ? undefined : to - Math.min(right.space.length, this.#spaceAt(to, -1).length);
  }

  /** Which neighbour a gap stays with, once text has come between the two. */
  #fit(own: Side, other: Side, direction: -1 | 1): number {
    if (own.edge === undefined) return -1;
    const space = this.#spaceAt(own.edge, direction === -1 ? 1 : -1);
    const touches = own.space === '' && !own.isEnd;
    const isSpacedAlike = space.length === own.space.length + other.space.length;
    const isVouchedFor = own.words > 0 || own.isEnd;
    return 8 * Number(isVouchedFor) + 4 * Number(touches) + 2 * Number(isSpacedAlike) + Number(!own.isEnd);
  }

  #after(edge: number, left: Side, right: Side): number {
    const space = this.#spaceAt(edge, 1);
    if (space.startsWith(left.space)) return edge + left.space.length;
    if (space.endsWith(right.space)) return edge + space.length - right.space.length;
    return edge + (/^[^\n]*\n/.exec(space)?.[0] ?? space).length;
  }

  #spaceAt(edge: number, direction: -1 | 1): string {
    let other = edge;
    while (/\s/.test(this.written[direction === 1 ? other : other - 1] ?? '')) other += direction;
    return this.written.slice(Math.min(edge, other), Math.max(edge, other));
  }

  #side(gap: Edit, direction: -1 | 1): Side {
    const isLeft = direction === -1;
    const first = isLeft ? this.#next - 1 : this.#next;
    const neighbour = this.#given[first];
    const space = isLeft
      ? this.given.slice(neighbour?.end ?? 0, gap.start)
      : this.given.slice(gap.end, neighbour?.start);
    if (!neighbour) return { space, edge: isLeft ? 0 : this.written.length, words: 0, isEnd: true, isIntact: true };
    const partner = this.#partners(first);
    if (partner === undefined) return { space, edge: undefined, words: 0, isEnd: false, isIntact: false };
    const run: Token[] = [];
    for (let step = 0; run.length < LONGEST_RUN; step += direction) {
      const token = this.#given[first + step];
      if (!token || token.text !== this.#written[partner + step]?.text) break;
      run.push(token);
    }
    const touchesNext = (token: Token, index: number): boolean => {
      const next = this.#given[first + (index + 1) * direction];
      return next?.end === token.start || next?.start === token.end;
    };
    const words = run.filter(({ isWord }) => isWord).length;
    const isIntact = words > 0 || !run.every(touchesNext) || run.length >= (isLeft ? LONGEST_OPENING : LONGEST_CLOSING);
    const edge = isLeft ? this.#written[partner]?.end : this.#written[partner]?.start;
    return { space, edge, words: run.length === LONGEST_RUN ? WORDS_THAT_VOUCH : words, isEnd: false, isIntact };
  }
}

/**
 * The edits that put a text's cut parts into an edited copy of it. A part whose place is in doubt has none.
 * `isSameText` says that most of the text is there, so that its start and its end are places too.
 */
export function placeGaps({ text, gaps }: CutText, written: string, isSameText: boolean): Edit[] {
  if (written === text) return gaps;
  const placer = new Placer(text, written, isSameText);
  return gaps.flatMap((gap) => placer.place(gap) ?? []).sort((a, b) => a.start - b.start);
}
