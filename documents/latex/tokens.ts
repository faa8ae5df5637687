import { OverLimit } from '../../core/inbound/limits.ts';
import type { Stretch } from '../../core/text/edits.ts';

export interface Token extends Stretch {
  text: string;
}

const MAX_TOKENS = 3_000_000;
const TOKEN = /\\(?:[a-zA-Z@]+|[\s\S])?|%[^\r\n]*|#\d|[^\\%#{}[\]*=&$~]+|[\s\S]/y;

export const isCommand = ({ text }: Token): boolean => text.startsWith('\\');
export const textOf = (tokens: Token[]): string => tokens.map(({ text }) => text).join('');

/** A stretch of TeX, token by token. Every token keeps its place in the source, also when a macro moves it. */
export class Tokens {
  readonly #ahead: Token[] = [];
  #position = 0;
  #taken = 0;

  /** Without `onComment`, `%` is an ordinary sign. */
  constructor(
    private readonly source: string,
    private readonly offset: number,
    private readonly onComment?: (comment: Token) => void,
  ) {}

  next(): Token | undefined {
    if (++this.#taken > MAX_TOKENS) throw new OverLimit(MAX_TOKENS, 'LaTeX tokens, once its macros are expanded');
    if (this.#ahead.length > 0) return this.#ahead.pop();
    while (this.#position < this.source.length) {
      TOKEN.lastIndex = this.#position;
      const length = !this.onComment && this.source[this.#position] === '%' ? 1 : TOKEN.exec(this.source)?.[0].length;
      const token = this.#take(this.#position + (length ?? 1));
      if (!this.onComment || !token.text.startsWith('%')) return token;
      this.onComment(token);
    }
    return undefined;
  }

  unread(tokens: Token[]): void {
    this.#taken += tokens.length >> 2;
    for (const token of tokens.toReversed()) this.#ahead.push(token);
  }

  /** The next token that is not white space, left unread. */
  peek(): Token | undefined {
    let token = this.next();
    const spaces: Token[] = [];
    while (token?.text.trim() === '') {
      spaces[0] = token;
      token = this.next();
    }
    this.unread(token ? [...spaces, token] : spaces);
    return token;
  }

  /** Takes the next token if it is `text`. */
  accept(text: string): boolean {
    if (this.peek()?.text !== text) return false;
    if (this.next()?.text !== text) this.next();
    return true;
  }

  /** What stands in braces, or else one token. */
  argument(): Token[] {
    if (this.accept('{')) return this.until('}');
    const token = this.peek();
    return token && token.text !== '}' && this.accept(token.text) ? [token] : [];
  }

  optional(): Token[] | undefined {
    return this.accept('[') ? this.until(']') : undefined;
  }

  /** Up to `closer` outside braces, which is dropped. */
  until(closer: string): Token[] {
    const tokens: Token[] = [];
    let depth = 0;
    for (let token = this.next(); token; token = this.next()) {
      if (depth === 0 && token.text === closer) break;
      depth += Number(token.text === '{') - Number(token.text === '}');
      if (depth < 0) {
        this.unread([token]);
        break;
      }
      tokens.push(token);
    }
    return tokens;
  }

  /** The source as it stands, up to `closer` or else to the end. Nothing while a macro is being expanded. */
  verbatim(closer?: string): Token | undefined {
    if (this.#ahead.length > 0) return undefined;
    const end = closer === undefined ? -1 : this.source.indexOf(closer, this.#position);
    return this.#take(end < 0 ? this.source.length : end);
  }

  /** Passes over the argument of `\verb` or `\url`, which must close on its line. */
  skipInlineVerbatim(): void {
    if (this.#ahead.length > 0) return;
    const [, prefix = '', opener = '', rest = ''] =
      /^(\*|\[[^\]\n]*\])?(\S)(.*)/.exec(this.source.slice(this.#position, this.#position + 500)) ?? [];
    const end = opener === '\\' ? -1 : rest.indexOf(opener === '{' ? '}' : opener);
    if (end >= 0) this.#position += prefix.length + end + 2;
  }

  #take(end: number): Token {
    const start = this.#position;
    this.#position = end;
    return { text: this.source.slice(start, end), start: start + this.offset, end: end + this.offset };
  }
}
