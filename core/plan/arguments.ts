import type { Heap } from './values/heap.ts';
import { keyText, toJson } from './values/json.ts';
import { computed, joined, type Origin } from './values/origin.ts';
import { isBox, isDict, Sequence, sizeOf, type Value } from './values/value.ts';

/** The arguments of a tool call, with the origin of each value under the name that the policy's fields have. */
export class Arguments {
  readonly json: Record<string, unknown>;
  readonly whole: Origin;
  readonly #leaves = new Map<string, Origin>();

  constructor(
    private readonly heap: Heap,
    args: ReadonlyMap<string, Value>,
  ) {
    // This also refuses what is too large or contains itself.
    this.whole = computed(
      heap.line,
      [...args.values()].map((value) => heap.whole(value)),
    );
    this.json = Object.fromEntries([...args].map(([name, { data }]) => [name, toJson(data)]));
    for (const [name, value] of args) this.#note(name, value, undefined);
  }

  /** A field may lie inside a string that holds JSON. One that cannot be placed could come from any argument. */
  originOf(field: string): Origin {
    const ends = [...field.matchAll(/[.[]|$/g)].map(({ index }) => index);
    const [first, ...others] = ends.flatMap((end) => this.#leaves.get(field.slice(0, end)) ?? []);
    return first ? others.reduce((all, each) => joined(this.heap.line, all, each), first) : this.whole;
  }

  #note(path: string, value: Value, around: Origin | undefined): void {
    const { data } = value;
    const { line } = this.heap;
    const origin = joined(line, this.heap.outline(value), around);
    if (!isBox(data) || sizeOf(data) === 0) this.#leaves.set(path, joined(line, origin, this.#leaves.get(path)));
    else if (isDict(data))
      for (const [key, item] of data.entries.values()) this.#note(`${path}.${keyText(key.data)}`, item, origin);
    else
      for (const [at, item] of (data instanceof Sequence ? data.items : data.keys).entries())
        this.#note(`${path}[${at}]`, item, origin);
  }
}
