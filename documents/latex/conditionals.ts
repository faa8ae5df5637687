import { type Token, type Tokens, textOf } from './tokens.ts';

const CONSTANT_TEST = /^\s*(\d+)\s*([<=>])\s*(\d+)/;

/** TeX's conditionals, as far as the source alone decides them. */
export class Conditionals {
  readonly #switches = new Map([
    ['\\iftrue', true],
    ['\\iffalse', false],
  ]);
  /** For each open conditional, whether its `\else` is known to be skipped. */
  readonly #open: boolean[] = [];

  constructor(private readonly tokens: Tokens) {}

  get isOpen(): boolean {
    return this.#open.length > 0;
  }

  /** The tokens that `command` skips, or nothing if it has no part in a conditional. */
  follow(command: string): Token[] | undefined {
    const [, name, value] = /^\\(.+)(true|false)$/.exec(command) ?? [];
    if (command === '\\newif') this.#switches.set(textOf(this.tokens.argument()), false);
    else if (this.#switches.has(`\\if${name}`)) this.#switches.set(`\\if${name}`, value === 'true');
    else if (command === '\\fi') this.#open.pop();
    else if (command === '\\else') return this.#open.at(-1) && this.#open.pop() ? this.#skip(false) : [];
    else if (!this.#opens(command)) return undefined;
    else {
      const holds = this.#switches.get(command) ?? this.#constant(command);
      if (holds === false) return this.#skip(true);
      this.#open.push(holds === true);
    }
    return [];
  }

  /** Packages name commands so too, but those take arguments and have no `\fi`. */
  #opens(command: string): boolean {
    if (this.#switches.has(command)) return true;
    return command.startsWith('\\if') && command !== '\\iff' && this.tokens.peek()?.text !== '{';
  }

  #constant(command: string): boolean | undefined {
    if (command !== '\\if' && command !== '\\ifnum') return undefined;
    const ahead = [this.tokens.next(), this.tokens.next(), this.tokens.next()].filter((token) => token !== undefined);
    this.tokens.unread(ahead);
    const test = ahead.map(({ text }) => text.slice(0, 20)).join('');
    if (command === '\\if') return /^\s*0[^0\\]/.test(test) ? false : undefined;
    const [, left, relation, right] = CONSTANT_TEST.exec(test) ?? [];
    return relation ? '<=>'[Math.sign(Number(left) - Number(right)) + 1] === relation : undefined;
  }

  #skip(stopsAtElse: boolean): Token[] {
    const skipped: Token[] = [];
    let depth = 0;
    for (let token = this.tokens.next(); token; token = this.tokens.next()) {
      if (token.text === '\\fi' && depth-- === 0) break;
      if (token.text === '\\else' && depth === 0 && stopsAtElse) {
        this.#open.push(false);
        break;
      }
      if (this.#opens(token.text)) depth++;
      skipped.push(token);
    }
    return skipped;
  }
}
