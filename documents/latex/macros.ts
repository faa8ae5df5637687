import { isCommand, type Token, type Tokens, textOf } from './tokens.ts';

/** A macro that calls itself is left as it stands after this many calls with no progress in the source. */
const MAX_CALLS_IN_PLACE = 200;

interface Macro {
  arity: number;
  /** The default of an optional first argument. */
  fallback?: Token[];
  body: Token[];
  isUsed?: boolean;
}

const LATEX_DEFINER = /^\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|newrobustcmd)$/;
const ENVIRONMENT_DEFINER = /^\\(?:re)?newenvironment$/;
const XPARSE_DEFINER = /^\\(?:New|Renew|Provide|Declare)DocumentCommand$/;
const TEX_DEFINER = /^\\[gex]?def$/;

/** The macros and environments that a file defines. */
export class Macros {
  readonly #known = new Map<string, Macro>();
  readonly #all: Macro[] = [];
  #furthest = 0;
  #callsInPlace = 0;

  constructor(private readonly tokens: Tokens) {}

  /** Reads a definition, if `command` opens one. */
  define(command: string): boolean {
    const { tokens } = this;
    const isEnvironment = ENVIRONMENT_DEFINER.test(command);
    if (isEnvironment || LATEX_DEFINER.test(command)) {
      tokens.accept('*');
      const name = textOf(tokens.argument()).trim();
      const arity = Math.min(9, Number(textOf(tokens.optional() ?? [])) || 0);
      const fallback = tokens.optional();
      this.#add(isEnvironment ? `begin ${name}` : name, { arity, fallback, body: tokens.argument() });
      if (isEnvironment) this.#add(`end ${name}`, { arity: 0, body: tokens.argument() });
    } else if (XPARSE_DEFINER.test(command)) {
      const name = textOf(tokens.argument()).trim();
      const kinds = textOf(tokens.argument()).replace(/\{[^{}]*\}|[^mo{}]/gi, '');
      const fallback = /^o/i.test(kinds) ? [] : undefined;
      this.#add(name, { arity: Math.min(9, kinds.length), fallback, body: tokens.argument() });
    } else if (TEX_DEFINER.test(command)) {
      const name = textOf(tokens.argument());
      const arity = Math.min(9, tokens.until('{').filter(({ text }) => /^#\d/.test(text)).length);
      this.#add(name, { arity, body: tokens.until('}') });
    } else if (command === '\\let') {
      const name = textOf(tokens.argument());
      tokens.accept('=');
      const body = tokens.argument();
      this.#known.set(name, this.#known.get(textOf(body)) ?? { arity: 0, body });
    } else return false;
    return true;
  }

  /** Puts a macro's body in the place of its call. Returns the arguments that it drops, or nothing if it is unknown. */
  expand(name: string, at: number): Token[][] | undefined {
    const macro = this.#known.get(name);
    if (!macro) return undefined;
    this.#callsInPlace = at > this.#furthest ? 0 : this.#callsInPlace + 1;
    this.#furthest = Math.max(this.#furthest, at);
    if (this.#callsInPlace > MAX_CALLS_IN_PLACE) return undefined;
    macro.isUsed = true;
    const values = Array.from({ length: macro.arity }, (_, index) =>
      index === 0 && macro.fallback ? (this.tokens.optional() ?? macro.fallback) : this.tokens.argument(),
    );
    const dropped = new Set(values);
    for (const token of macro.body.toReversed()) {
      const value = /^#\d$/.test(token.text) ? values[Number(token.text[1]) - 1] : undefined;
      if (value) dropped.delete(value);
      this.tokens.unread(value ?? [token]);
    }
    return [...dropped];
  }

  /** The text of a parameter, such as a colour's name, with macros that take no argument resolved. */
  valueOf(tokens: Token[], depth = 0): string {
    const resolved = tokens.slice(0, 200).map((token) => {
      const macro = isCommand(token) && depth < 3 ? this.#known.get(token.text) : undefined;
      return macro?.arity === 0 && macro.body.length < 10
        ? this.valueOf(macro.body, depth + 1)
        : token.text.slice(0, 1000);
    });
    return resolved.join('').slice(0, 2000);
  }

  unusedBodies(): Token[][] {
    return this.#all.filter(({ isUsed }) => !isUsed).map(({ body }) => body);
  }

  #add(name: string, macro: Macro): void {
    this.#known.set(name, macro);
    this.#all.push(macro);
  }
}
