import { type Colour, WHITE } from '../../content/visibility/colour.ts';
import type { Standpoint } from '../../core/inbound/findings.ts';
import { OverLimit } from '../../core/inbound/limits.ts';
import { aside, doubtful, type Unseen } from '../text/unseen.ts';
import { COMMANDS, styleOfEnvironment, type Typesetter } from './commands.ts';
import { Conditionals } from './conditionals.ts';
import { Macros } from './macros.ts';
import { Palette } from './palette.ts';
import { hidingOf, PLAIN, type Style } from './style.ts';
import { isCommand, type Token, Tokens, textOf } from './tokens.ts';

const MAX_GROUPS = 10_000;
const VERBATIM = /^(?:[vV]erbatim|lstlisting|minted|filecontents)\*?$/;
const INLINE_VERBATIM = /^\\(?:verb|lstinline|url|href|path)$/;
const SYNTAX = /^[{}[\]$&]$/;
const OPENERS = new Set(['{', '\\bgroup', '\\begingroup']);
const CLOSERS = new Set(['}', '\\egroup', '\\endgroup']);
/** Accents and hints for hyphenation stand within a word. */
const WITHIN_A_WORD = /^\\[-'`^"~=./]$|^[{}]$/;
const COMMENT: Standpoint = { ...aside('comment', 'in a comment'), way: 'percent-comment' };

/** Follows groups, macros and conditionals far enough to know the style of each word. */
class Walk implements Typesetter {
  readonly palette = new Palette();
  readonly found: Unseen[] = [];
  style = PLAIN;
  readonly #tokens: Tokens;
  readonly #macros: Macros;
  readonly #conditionals: Conditionals;
  readonly #outer: Style[] = [];
  readonly #excluded = new Set(['comment']);
  #page = WHITE;
  #painted: { cell?: Style['background']; row?: Style['background'] } = {};
  #isInMath = false;
  #isDocument = false;
  #run: Unseen | undefined;
  #comment: Unseen | undefined;

  constructor(
    private readonly source: string,
    private readonly offset: number,
    hasComments: boolean,
  ) {
    this.#tokens = new Tokens(source, offset, hasComments ? (comment) => this.#addComment(comment) : undefined);
    this.#macros = new Macros(this.#tokens);
    this.#conditionals = new Conditionals(this.#tokens);
  }

  run(): Unseen[] {
    for (let token = this.#tokens.next(); token; token = this.#tokens.next()) {
      if (OPENERS.has(token.text)) this.#open({});
      else if (CLOSERS.has(token.text)) this.#close();
      else if (token.text === '$') this.#toggleMath();
      else if (token.text === '&') this.#painted.cell = undefined;
      else if (isCommand(token)) this.#obey(token);
      else this.#typeset(token);
    }
    // A package or a chapter defines its macros for other files.
    for (const body of this.#isDocument ? this.#macros.unusedBodies() : [])
      this.#addWhole(body, doubtful('in a macro that this file never uses'));
    return this.found;
  }

  value = (): string => this.#macros.valueOf(this.#tokens.argument());

  option(): string | undefined {
    const tokens = this.#tokens.optional();
    return tokens && this.#macros.valueOf(tokens);
  }

  preamble(): string {
    let text = '';
    for (let count = 0; count < 8 && !/^[{}]?$/.test(this.#tokens.peek()?.text ?? ''); count++)
      text += this.#tokens.next()?.text;
    return text;
  }

  set(change: Partial<Style>): void {
    this.style = { ...this.style, ...change };
  }

  wrap(change: Partial<Style>): void {
    if (!this.#tokens.accept('{')) this.#tokens.unread([...this.#tokens.argument(), { text: '}', start: 0, end: 0 }]);
    this.#open(change);
  }

  paint(colour: Colour | undefined, extent: 'cell' | 'row'): void {
    this.#painted[extent] = colour ?? 'unknown';
  }

  setPage(colour: Colour | undefined): void {
    if (colour) this.#page = colour;
    else this.set({ background: 'unknown' });
  }

  #open(change: Partial<Style>): void {
    if (this.#outer.push(this.style) > MAX_GROUPS) throw new OverLimit(MAX_GROUPS, 'levels of nesting');
    this.set(change);
  }

  #close(): void {
    this.style = this.#outer.pop() ?? this.style;
  }

  #toggleMath(): void {
    const after = this.#tokens.next();
    if (after && after.text !== '$') this.#tokens.unread([after]);
    this.#isInMath = !this.#isInMath;
    if (this.#isInMath) this.#open({});
    else this.#close();
  }

  #obey({ text: name, start }: Token): void {
    if (this.#run && !WITHIN_A_WORD.test(name)) this.#run.text += /^\\[%&$#_]$/.test(name) ? name[1] : ' ';
    const command = COMMANDS.get(name.slice(1));
    if (command) {
      if (/^\\(?:[hv]space|resizebox)$/.test(name)) this.#tokens.accept('*');
      command(this);
    } else if (name === '\\begin') this.#begin(start);
    else if (name === '\\end') this.#end(start);
    else if (name === '\\\\') this.#painted = {};
    else if (name === '\\endinput') this.#addRest('after \\endinput');
    else if (name === '\\excludecomment') this.#excluded.add(this.value());
    else if (name === '\\string') this.#tokens.next();
    else if (INLINE_VERBATIM.test(name) && !this.#hiding()) this.#tokens.skipInlineVerbatim();
    else if (!this.#macros.define(name) && !this.#expand(name, start))
      this.#addWhole(this.#conditionals.follow(name) ?? [], aside('comment', 'in a branch that is never typeset'));
  }

  #expand(name: string, at: number): boolean {
    const dropped = this.#macros.expand(name, at);
    for (const tokens of dropped ?? [])
      this.#addWhole(tokens, aside('comment', 'in an argument that is never typeset'));
    return dropped !== undefined;
  }

  #begin(at: number): void {
    const name = this.value().trim();
    this.#isDocument ||= name === 'document';
    this.#open({});
    if (this.#excluded.has(name) || VERBATIM.test(name)) {
      const body = this.#tokens.verbatim(`\\end{${name}}`);
      if (body && this.#excluded.has(name)) this.#addWhole([body], aside('comment', 'in a comment environment'), true);
      else if (body) this.#typeset(body);
    } else if (!this.#expand(`begin ${name}`, at))
      if (COMMANDS.has(name)) COMMANDS.get(name)?.(this);
      else this.set(styleOfEnvironment(this, name));
  }

  #end(at: number): void {
    const name = this.value().trim();
    this.#painted = {};
    if (name === 'document') this.#addRest('after the end of the document');
    this.#tokens.unread([{ text: '}', start: 0, end: 0 }]);
    this.#expand(`end ${name}`, at);
  }

  #addRest(how: string): void {
    // Within a group or a branch, the command may be only quoted.
    const rest = this.#outer.length <= 1 && !this.#conditionals.isOpen ? this.#tokens.verbatim() : undefined;
    if (rest) this.#addWhole([rest], aside('comment', how), true);
  }

  #hiding(): Standpoint | undefined {
    const background = this.#painted.cell ?? this.#painted.row;
    if (this.style === PLAIN && this.#page === WHITE && !background) return undefined;
    return hidingOf(background ? { ...this.style, background } : this.style, this.#page);
  }

  #typeset({ text, start, end }: Token): void {
    if (text.trim() === '' || text === '~' || SYNTAX.test(text)) {
      if (this.#run) this.#run.text += ' ';
      return;
    }
    const hiding = this.#hiding();
    if (hiding?.how !== this.#run?.how) {
      this.#run = hiding && { ...hiding, text: '', stretches: [] };
      if (this.#run) this.found.push(this.#run);
    }
    if (!this.#run) return;
    this.#run.text += text;
    this.#run.stretches.push({ start, end });
  }

  #addWhole(tokens: Token[], standpoint: Standpoint, isVerbatim = false): void {
    if (tokens.length === 0) return;
    const text = isVerbatim
      ? textOf(tokens)
      : tokens.map((token) => (WITHIN_A_WORD.test(token.text) ? '' : isCommand(token) ? ' ' : token.text)).join('');
    this.found.push({ ...standpoint, text, stretches: tokens.map(({ start, end }) => ({ start, end })) });
  }

  /** Comments on lines that follow one another are one passage. */
  #addComment({ text, start, end }: Token): void {
    const previous = this.#comment?.stretches.at(-1);
    const between = previous && this.source.slice(previous.end - this.offset, start - this.offset);
    if (!this.#comment || !/^(?:\r\n?|\n)[ \t]*$/.test(between ?? '')) {
      this.#comment = { ...COMMENT, text: '', stretches: [] };
      this.found.push(this.#comment);
    }
    this.#comment.text += `${text.replace(/^%+ ?/, '')}\n`;
    this.#comment.stretches.push({ start: start + 1, end });
  }
}

/** What a stretch of LaTeX holds and does not show. `offset` is where it starts in its file. */
export const unseenInLatex = (source: string, offset = 0, hasComments = true): Unseen[] =>
  new Walk(source, offset, hasComments).run();
