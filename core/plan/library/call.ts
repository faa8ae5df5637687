import { fail } from '../errors.ts';
import { checkCount } from '../limits.ts';
import type { Heap } from '../values/heap.ts';
import { computed, type Origin } from '../values/origin.ts';
import { type Data, isBox, Sequence, sizeOf, Table, typeOf, type Value } from '../values/value.ts';

export type Lambda = (item: Value) => Value;

/**
 * One use of a built-in, a method or an operator. Data can be had only through it, and it notes the origin of all that
 * it gives out, so no function can forget one.
 */
export class Call {
  readonly #read = new Set<Origin>();

  constructor(
    readonly heap: Heap,
    readonly args: Value[] = [],
    readonly keywords: Map<string, Value> = new Map(),
    readonly lambda?: Lambda | undefined,
  ) {}

  /** Of all that has been looked at so far. */
  get origin(): Origin {
    return computed(this.heap.line, [...this.#read]);
  }

  fresh(): Call {
    return new Call(this.heap);
  }

  /** For a use that looks inside the value's members too. */
  read(value: Value): Data {
    this.heap.gather(value, this.#read);
    return value.data;
  }

  /** For a use that only counts or moves the value's members. */
  peek({ data, origin }: Value): Data {
    this.#read.add(origin);
    if (isBox(data)) this.#read.add(data.shape);
    return data;
  }

  items(value: Value): Value[] {
    const data = this.peek(value);
    if (typeof data === 'string') {
      checkCount(data.length);
      this.heap.meter.spend(data.length / 4);
      return Array.from(data, (character) => ({ data: character, origin: value.origin }));
    }
    if (!isBox(data)) return fail('TypeError', `'${typeOf(data)}' object is not iterable`);
    this.heap.meter.spend(sizeOf(data) / 4);
    if (data instanceof Table) return data.keys;
    if (data.type !== 'iterator') return [...data.items];
    this.change(value);
    return data.items.splice(0);
  }

  /** Call before changing a container, once all that decides the change has been looked at. */
  change(reference: Value, added: Value[] = []): void {
    this.heap.change(reference, [this.origin], added);
  }

  result(data: Data): Value {
    if (typeof data === 'string') this.heap.meter.spendOn(data);
    return { data, origin: this.origin };
  }

  /** A member that was picked out of `among`. */
  picked(member: Value, among: Value[]): Value {
    const { origin } = this;
    if (origin.isUntrusted) for (const candidate of among) this.heap.expose(candidate);
    return this.heap.chosen(member, origin);
  }

  /** A new container. What was looked at decides its shape, while the reference to it is nobody's choice. */
  box(make: (shape: Origin) => Sequence | Table): Value {
    const data = make(this.origin);
    this.heap.meter.spend(sizeOf(data) / 4);
    return { data, origin: computed(this.heap.line, []) };
  }

  sequence(type: Sequence['type'], items: Value[]): Value {
    return this.box((shape) => new Sequence(type, items, shape));
  }

  /** A list, or the like, of new plain values. */
  sequenceOf(type: Sequence['type'], items: readonly Data[]): Value {
    return this.box(
      (origin) =>
        new Sequence(
          type,
          items.map((data) => ({ data, origin })),
          origin,
        ),
    );
  }

  table(type: Table['type'], entries: (readonly [Value, Value])[]): Value {
    for (const [key] of entries) this.read(key);
    return this.box((shape) => {
      const table = new Table(type, shape);
      for (const [key, value] of entries) table.set(key, value);
      return table;
    });
  }

  set(items: Value[]): Value {
    return this.table(
      'set',
      items.map((item) => [item, item]),
    );
  }

  /** The entries of a dict, or of a list of pairs. */
  pairs(value: Value): (readonly [Value, Value])[] {
    const data = this.peek(value);
    if (data instanceof Table && data.type === 'dict') return [...data.entries.values()];
    return this.items(value).map((pair) => {
      const [key, item, extra] = this.items(pair);
      return key && item && !extra ? [key, item] : fail('ValueError', 'each item must be a pair');
    });
  }

  /** Matches arguments to names. A name that ends in `?` is optional. */
  bind<const Names extends string[]>(...names: Names): Bound<Names> {
    const bare = names.map((name) => name.replace('?', ''));
    const isStray = (keyword: string): boolean => bare.indexOf(keyword) < this.args.length;
    if (this.args.length > names.length || [...this.keywords.keys()].some(isStray))
      fail('TypeError', `expected the arguments (${bare.join(', ')})`);
    return bare.map((name, at) => {
      const value = this.args[at] ?? this.keywords.get(name);
      return value || names[at] !== name ? value : fail('TypeError', `the argument '${name}' is missing`);
    }) as Bound<Names>;
  }

  /** The data of an optional argument, or None. */
  option(value: Value | undefined): Data {
    return value ? this.read(value) : null;
  }
}

type Bound<Names extends string[]> = {
  [At in keyof Names]: Names[At] extends `${string}?` ? Value | undefined : Value;
};

export type Library<Fn> = ReadonlyMap<string, Fn>;
/** A Map, so that no name reaches a JavaScript object. */
export const libraryOf = <Fn>(functions: Record<string, Fn>): Library<Fn> => new Map(Object.entries(functions));
