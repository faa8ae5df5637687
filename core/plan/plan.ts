import { PlanError } from './errors.ts';
import { BUILTINS } from './library/builtins.ts';
import { isMethod } from './library/methods.ts';
import { MAX_OUTPUT_LENGTH, MAX_TOOL_CALLS, Meter, overLimit } from './limits.ts';
import { evaluate } from './run/expressions.ts';
import { Machine, type Running, type ToolRequest } from './run/machine.ts';
import { runBlock } from './run/statements.ts';
import type { NodeOf } from './syntax/ast.ts';
import { checkPlan } from './syntax/check.ts';
import { parsePlan } from './syntax/parse.ts';
import { literalOrigin, type Origin } from './values/origin.ts';
import { textOf } from './values/repr.ts';
import type { Value } from './values/value.ts';
import { type Receipt, receiptText, type Vault } from './vault.ts';

const MAX_LISTED_VARIABLES = 50;

export interface PlanOptions {
  vault: Vault;
  /** For each tool, its parameters in the order of its schema. */
  tools: ReadonlyMap<string, readonly string[]>;
  instruction: string;
}

const isBuiltin = (name: string): boolean => name === 'print' || BUILTINS.has(name);

/** One program. It runs until it needs a tool, and goes on when it is given the result. */
export class Plan {
  output = '';
  /** The text of a closing expression. */
  result: string | undefined;
  readonly #receipts = new Map<string, Receipt & { variable?: string }>();
  readonly #literals = new Map<NodeOf<'constant'>, Origin>();
  readonly #machine: Machine;
  readonly #running: Running<void>;
  #calls = 0;

  constructor(
    code: string,
    private readonly options: PlanOptions,
  ) {
    const { vault } = options;
    Object.assign(vault.heap, { meter: new Meter(), control: undefined, line: 0 });
    this.#machine = new Machine({
      heap: vault.heap,
      // No server can take over a built-in.
      tools: new Map([...options.tools].filter(([name]) => !isBuiltin(name))),
      valueOfKey: (key) => vault.get(key),
      originOfLiteral: (node) => this.#originOf(node),
      print: (parts) => this.#print(parts),
    });
    this.#running = this.#run(code);
  }

  /** Returns the next call, or nothing at the end. Throws a `PlanError` if the program is at fault. */
  advance(result?: Value): ToolRequest | undefined {
    return this.guarded(() => {
      const step = this.#running.next(result as Value);
      if (step.done) return undefined;
      return ++this.#calls > MAX_TOOL_CALLS ? overLimit(MAX_TOOL_CALLS, 'tool calls') : step.value;
    });
  }

  /** Gives a program's error its line. */
  guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (error instanceof PlanError) error.line ||= this.#machine.heap.line;
      throw error;
    }
  }

  /** The value's text if the agent may read it, and else its receipt. */
  show(value: Value): string {
    const { vault } = this.options;
    if (!vault.heap.whole(value).isUntrusted) return textOf(value.data);
    const receipt = vault.keep(value);
    this.#receipts.set(receipt.key, receipt);
    return receiptText(receipt);
  }

  /** Of every untrusted value that was shown, or that a variable still holds. */
  receipts(): (Receipt & { variable?: string })[] {
    const { vault } = this.options;
    vault.heap.meter = new Meter();
    try {
      for (const [variable, { value }] of [...(this.#machine.scopes[0] ?? [])].slice(0, MAX_LISTED_VARIABLES)) {
        const receipt = vault.heap.whole(value).isUntrusted && vault.keep(value);
        if (receipt) this.#receipts.set(receipt.key, { ...receipt, variable });
      }
    } catch (error) {
      // A value that is too large to measure gets no key.
      if (!(error instanceof PlanError)) throw error;
    }
    return [...this.#receipts.values()];
  }

  *#run(code: string): Running<void> {
    const { tools } = this.#machine.surroundings;
    const statements = parsePlan(code);
    const isKey = (name: string): boolean => this.options.vault.get(name) !== undefined;
    checkPlan(statements, { isTool: (name) => tools.has(name), isBuiltin, isMethod, isKey });
    const last = statements.at(-1);
    yield* runBlock(this.#machine, last?.kind === 'expression' ? statements.slice(0, -1) : statements);
    if (last?.kind !== 'expression') return;
    const value = yield* evaluate(this.#machine, last.value);
    if (value.data !== null) this.result = this.show(value).slice(0, MAX_OUTPUT_LENGTH);
  }

  #originOf(node: NodeOf<'constant'>): Origin {
    let origin = this.#literals.get(node);
    if (!origin) {
      const { instruction } = this.options;
      const isUsers = typeof node.value === 'string' && node.value.length > 2 && instruction.includes(node.value);
      origin = literalOrigin(isUsers ? 'user' : 'literal', node.line);
      this.#literals.set(node, origin);
    }
    return origin;
  }

  #print(parts: Value[]): void {
    const { heap } = this.#machine;
    // Separators stand at the odd places, and last. Only they are the same whichever branch prints.
    const isWording = (at: number): boolean => at % 2 === 0 && at < parts.length - 1;
    this.output += parts.map((part, at) => this.show(isWording(at) ? heap.chosen(part, heap.control) : part)).join('');
    if (this.output.length <= MAX_OUTPUT_LENGTH) return;
    this.output = this.output.slice(0, MAX_OUTPUT_LENGTH);
    overLimit(MAX_OUTPUT_LENGTH, 'characters of output');
  }
}
