import { fail } from '../errors.ts';
import { Call } from '../library/call.ts';
import type { Node, NodeOf } from '../syntax/ast.ts';
import { type Effects, effectsOf } from '../syntax/effects.ts';
import type { Heap } from '../values/heap.ts';
import { joined, type Origin } from '../values/origin.ts';
import { isBox, type Value } from '../values/value.ts';

/** A tool call that the plan waits on. */
export interface ToolRequest {
  name: string;
  line: number;
  args: Map<string, Value>;
}

export type Running<Result> = Generator<ToolRequest, Result, Value>;

export interface Surroundings {
  heap: Heap;
  /** For each tool, its parameters in the order of its schema. */
  tools: ReadonlyMap<string, readonly string[]>;
  /** What a key of an earlier plan stands for. */
  valueOfKey(key: string): Value | undefined;
  originOfLiteral(node: NodeOf<'constant'>): Origin;
  print(parts: Value[]): void;
}

interface Binding {
  value: Value;
  assignedAt: number;
}

/** The state of one running plan: its variables, and what untrusted data controls. */
export class Machine {
  readonly heap: Heap;
  /** The innermost comes last. Only comprehensions and lambdas add one. */
  readonly scopes = [new Map<string, Binding>()];
  /** For each untrusted branch around the current code, the calls that it chose not to make. */
  readonly rivals: NodeOf<'call'>[][] = [];
  /** When the outermost running loop began. */
  loopBegan: number | undefined;
  readonly #effects = new Map<object, Effects>();

  constructor(readonly surroundings: Surroundings) {
    this.heap = surroundings.heap;
  }

  /** For an operation of `node`, once its operands are known. */
  at({ line }: Node): Call {
    this.heap.line = line;
    return new Call(this.heap);
  }

  binding(name: string): Binding | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  lookUp(name: string): Value {
    return (
      this.binding(name)?.value ??
      this.surroundings.valueOfKey(name) ??
      fail('NameError', `name '${name}' is not defined`)
    );
  }

  assign(name: string, value: Value): void {
    this.scopes.at(-1)?.set(name, { value: this.heap.chosen(value, this.heap.control), assignedAt: ++this.heap.clock });
  }

  /** From here on, the code runs because of `cause`. */
  submitTo(cause: Origin): void {
    const { control, line } = this.heap;
    if (cause.isUntrusted) this.heap.control = control ? joined(line, control, cause) : cause;
  }

  /** `key` stands for `nodes`, so that a loop does not walk them again. */
  effectsOf(key: object, nodes: () => readonly Node[]): Effects {
    const known =
      this.#effects.get(key) ??
      effectsOf(nodes(), (callee) => callee === 'print' || this.surroundings.tools.has(callee));
    this.#effects.set(key, known);
    return known;
  }

  /** Whatever the controlled code could have changed now depends on the control, even where it did not run. */
  settle({ assigned, changed, held }: Effects): void {
    const { heap } = this;
    const { control } = heap;
    if (!control) return;
    heap.meter.spend((held.size + changed.length) / 4);
    const find = (name: string): Value | undefined => this.binding(name)?.value ?? this.surroundings.valueOfKey(name);
    for (const name of held) {
      const value = find(name);
      if (value) heap.expose(value);
    }
    for (const target of changed) {
      const value = target.kind === 'name' ? find(target.name) : undefined;
      if (value && !isBox(value.data)) continue;
      if (value && isBox(value.data)) heap.reshape(value.data, control);
      if (!value || value.origin.isUntrusted || (target.kind === 'name' && assigned.has(target.name)))
        heap.reshapeExposed(control);
    }
    for (const name of assigned) {
      const value = find(name);
      if (value) this.assign(name, value);
    }
  }

  /** Runs one arm of a choice that `cause` made. */
  *chosenBy<Result>(cause: Origin, all: () => Effects, others: () => Effects, arm: Running<Result>): Running<Result> {
    if (!cause.isUntrusted) return yield* arm;
    const before = this.heap.control;
    this.submitTo(cause);
    this.rivals.push(others().calls);
    const result = yield* arm;
    this.rivals.pop();
    this.settle(all());
    // After a choice that can leave a loop, the rest of the loop runs because of it too.
    if (!all().jumps) this.heap.control = before;
    return result;
  }

  /** Runs a loop, in which any turn may submit to untrusted data. Returns what controlled it at the end. */
  *looping(effects: () => Effects, turns: Running<void>): Running<Origin | undefined> {
    const [before, outerLoop] = [this.heap.control, this.loopBegan];
    this.loopBegan ??= this.heap.clock;
    yield* turns;
    const { control } = this.heap;
    if (control !== before) this.settle(effects());
    if (control === before || !effects().jumps) this.heap.control = before;
    this.loopBegan = outerLoop;
    return control;
  }
}
