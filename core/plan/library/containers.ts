import { fail } from '../errors.ts';
import { checkCount } from '../limits.ts';
import { areEqual } from '../values/compare.ts';
import { asInteger, hashOf, Sequence, type Table, type Value } from '../values/value.ts';
import { type Call, type Library, libraryOf } from './call.ts';
import { combineSets } from './operators.ts';
import { sortedItems } from './sorting.ts';
import { missingKey, positionOf } from './subscripts.ts';

/** Returns nothing for None. */
export type Method<Self> = (call: Call, self: Self, reference: Value) => Value | undefined;

/** The arguments of `dict(...)` and `update(...)`. */
export function keywordPairs(call: Call): (readonly [Value, Value])[] {
  if (call.args.length > 1) fail('TypeError', 'expected at most one positional argument');
  const given = call.args.flatMap((source) => call.pairs(source));
  return given.concat([...call.keywords].map(([name, value]) => [call.result(name), value]));
}

function placeOf(call: Call, { items }: Sequence, reference: Value): number {
  const wanted = call.read(call.bind('value')[0]);
  call.read(reference);
  const at = items.findIndex(({ data }) => areEqual(data, wanted));
  return at >= 0 ? at : fail('ValueError', 'that value is not in the sequence');
}

function insert(call: Call, list: Sequence, reference: Value, added: Value[], at: number): undefined {
  checkCount(list.items.length + added.length);
  call.change(reference, added);
  const tail = list.items.splice(at);
  call.heap.meter.spend(tail.length / 16);
  for (const item of [...added, ...tail]) list.items.push(item);
}

const OF_ROWS: Record<string, Method<Sequence>> = {
  index: (call, row, reference) => call.result(BigInt(placeOf(call, row, reference))),
  count(call, { items }, reference) {
    const wanted = call.read(call.bind('value')[0]);
    call.read(reference);
    return call.result(BigInt(items.filter(({ data }) => areEqual(data, wanted)).length));
  },
};

const OF_LISTS: Record<string, Method<Sequence>> = {
  ...OF_ROWS,
  append: (call, list, reference) => insert(call, list, reference, call.bind('item'), list.items.length),
  extend: (call, list, reference) =>
    insert(call, list, reference, call.items(call.bind('iterable')[0]), list.items.length),
  insert(call, list, reference) {
    const [index, item] = call.bind('index', 'item');
    return insert(call, list, reference, [item], Number(asInteger(call.read(index))));
  },
  remove(call, list, reference) {
    const at = placeOf(call, list, reference);
    call.change(reference);
    list.items.splice(at, 1);
  },
  pop(call, list, reference) {
    const at = positionOf(call.option(call.bind('index?')[0]) ?? -1n, list.items.length);
    call.change(reference);
    call.heap.meter.spend((list.items.length - at) / 64);
    return call.picked(list.items.splice(at, 1)[0] as Value, [reference]);
  },
  clear(call, list, reference) {
    call.change(reference);
    list.items = [];
  },
  sort(call, list, reference) {
    const items = sortedItems(call, reference, call.bind('key?', 'reverse?')[1]);
    call.change(reference);
    list.items = items;
  },
  reverse(call, list, reference) {
    call.change(reference);
    list.items = call.items(reference).reverse();
  },
  copy: (call, _, reference) => call.sequence('list', call.items(reference)),
};

function store(call: Call, table: Table, reference: Value, entries: (readonly [Value, Value])[]): undefined {
  for (const [key] of entries) call.read(key);
  call.change(reference, entries.flat());
  for (const [key, value] of entries) table.set(key, value);
}

function take(call: Call, table: Table, reference: Value, key: Value): Value | undefined {
  const found = table.get(call.read(key));
  call.change(reference);
  table.entries.delete(hashOf(key.data));
  return found;
}

const OF_TABLES: Record<string, Method<Table>> = {
  clear(call, table, reference) {
    call.change(reference);
    table.entries.clear();
  },
  copy: (call, table) => call.table(table.type, [...table.entries.values()]),
};

const OF_DICTS: Record<string, Method<Table>> = {
  ...OF_TABLES,
  get(call, dict, reference) {
    const [key, fallback] = call.bind('key', 'default?');
    const found = dict.get(call.read(key)) ?? fallback;
    return found && call.picked(found, [reference, ...call.args]);
  },
  keys: (call, dict) => call.sequence('dict_keys', dict.keys),
  values: (call, _, reference) =>
    call.sequence(
      'dict_values',
      call.pairs(reference).map(([, value]) => value),
    ),
  items(call, _, reference) {
    const { origin } = call;
    return call.sequence(
      'dict_items',
      call.pairs(reference).map((pair) => ({ data: new Sequence('tuple', [...pair], origin), origin })),
    );
  },
  update: (call, dict, reference) => store(call, dict, reference, keywordPairs(call)),
  setdefault(call, dict, reference) {
    const [key, fallback = call.result(null)] = call.bind('key', 'default?');
    const value = dict.get(call.read(key)) ?? fallback;
    store(call, dict, reference, [[key, value]]);
    return call.picked(value, [reference, fallback]);
  },
  pop(call, dict, reference) {
    const [key, fallback] = call.bind('key', 'default?');
    return call.picked(take(call, dict, reference, key) ?? fallback ?? missingKey(call, key), [
      reference,
      ...call.args,
    ]);
  },
  popitem(call, dict, reference) {
    const [key, value] = call.pairs(reference).at(-1) ?? fail('KeyError', 'the dict is empty');
    take(call, dict, reference, key);
    return call.sequence('tuple', [key, value]);
  },
};

const combining =
  (operator: string): Method<Table> =>
  (call, _, reference) =>
    call.args.reduce((set, other) => combineSets(call, operator, set, other), call.set(call.items(reference)));

const OF_SETS: Record<string, Method<Table>> = {
  ...OF_TABLES,
  add: (call, set, reference) =>
    store(
      call,
      set,
      reference,
      call.bind('item').map((item) => [item, item]),
    ),
  update: (call, set, reference) =>
    store(
      call,
      set,
      reference,
      call.args.flatMap((source) => call.items(source)).map((item) => [item, item]),
    ),
  discard: (call, set, reference) => void take(call, set, reference, call.bind('item')[0]),
  remove(call, set, reference) {
    const [item] = call.bind('item');
    if (!take(call, set, reference, item)) missingKey(call, item);
  },
  union: combining('|'),
  intersection: combining('&'),
  difference: combining('-'),
};

export const CONTAINER_METHODS = libraryOf<Library<Method<never>>>({
  list: libraryOf(OF_LISTS),
  tuple: libraryOf(OF_ROWS),
  range: libraryOf(OF_ROWS),
  dict: libraryOf(OF_DICTS),
  set: libraryOf(OF_SETS),
});
