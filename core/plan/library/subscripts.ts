import { fail } from '../errors.ts';
import { checkCount } from '../limits.ts';
import { reprOf } from '../values/repr.ts';
import {
  asInteger,
  charactersOf,
  type Data,
  hashOf,
  isDict,
  isList,
  Sequence,
  typeOf,
  type Value,
} from '../values/value.ts';
import type { Call } from './call.ts';

const isIndexable = (data: Data): data is Sequence =>
  data instanceof Sequence && /^(?:list|tuple|range)$/.test(data.type);

function cannot(data: Data, what: string): never {
  return fail('TypeError', `'${typeOf(data)}' object ${what}`);
}

export function missingKey(call: Call, key: Value): never {
  return fail(
    'KeyError',
    call.heap.whole(key).isUntrusted || call.heap.control ? 'a key is missing' : reprOf(key.data).slice(0, 200),
  );
}

export function positionOf(index: Data, length: number): number {
  const given = Number(asInteger(index));
  const at = given < 0 ? given + length : given;
  return at >= 0 && at < length ? at : fail('IndexError', 'index out of range');
}

/** The positions that a slice takes, and where it starts. */
export function sliceOf(
  [first = null, last = null, stride = null]: Data[],
  length: number,
): { start: number; step: number; count: number } {
  const step = stride === null ? 1 : Number(asInteger(stride));
  if (step === 0) fail('ValueError', 'slice step cannot be zero');
  const [low, high] = step > 0 ? [0, length] : [-1, length - 1];
  const bound = (data: Data, fallback: number): number => {
    if (data === null) return fallback;
    const given = Number(asInteger(data));
    return Math.min(high, Math.max(low, given < 0 ? given + length : given));
  };
  const start = bound(first, step > 0 ? low : high);
  return { start, step, count: Math.max(0, Math.ceil((bound(last, step > 0 ? high : low) - start) / step)) };
}

export function getItem(call: Call, owner: Value, index: Value): Value {
  const [data, key] = [call.peek(owner), call.read(index)];
  if (typeof data === 'string') {
    call.heap.meter.spend(data.length / 4096);
    const characters = charactersOf(data);
    return call.result(characters[positionOf(key, characters.length)] ?? '');
  }
  if (isDict(data)) return call.picked(data.get(key) ?? missingKey(call, index), [owner]);
  if (!isIndexable(data)) return cannot(data, 'is not subscriptable');
  return call.picked(data.items[positionOf(key, data.items.length)] as Value, [owner]);
}

export function getSlice(call: Call, owner: Value, bounds: Value[]): Value {
  const data = typeof owner.data === 'string' ? call.read(owner) : call.peek(owner);
  const all =
    typeof data === 'string' ? charactersOf(data) : isIndexable(data) ? data.items : cannot(data, 'cannot be sliced');
  const { start, step, count } = sliceOf(
    bounds.map((bound) => call.read(bound)),
    all.length,
  );
  if (typeof all === 'string' && step === 1) return call.result(all.slice(start, start + count));
  const taken = Array.from({ length: count }, (_, at) => all[start + at * step]);
  return isIndexable(data) ? call.sequence(data.type, taken as Value[]) : call.result(taken.join(''));
}

/** With no `item`, it is deleted. */
export function setItem(call: Call, owner: Value, index: Value, item?: Value): void {
  const [data, key] = [call.peek(owner), call.read(index)];
  if (!isDict(data) && !isList(data)) cannot(data, 'does not support item assignment');
  call.change(owner, item ? [item] : []);
  if (isList(data)) data.items.splice(positionOf(key, data.items.length), 1, ...(item ? [item] : []));
  else if (item) data.set(index, item);
  else if (!data.entries.delete(hashOf(key))) missingKey(call, index);
}

/** With no `source`, the slice is deleted. */
export function setSlice(call: Call, owner: Value, bounds: Value[], source?: Value): void {
  const list = call.peek(owner);
  if (!isList(list)) cannot(list, 'does not support item assignment');
  const { start, step, count } = sliceOf(
    bounds.map((bound) => call.read(bound)),
    list.items.length,
  );
  const added = source ? call.items(source) : [];
  const before = call.items(owner);
  call.change(owner, added);
  if (source && step !== 1 && added.length !== count)
    fail('ValueError', 'the sizes of the slice and the sequence differ');
  checkCount(before.length - count + added.length);
  list.items =
    step === 1
      ? before.slice(0, start).concat(added, before.slice(start + count))
      : before.flatMap((item, at) => {
          const turn = (at - start) / step;
          return Number.isInteger(turn) && turn >= 0 && turn < count ? (added[turn] ?? []) : [item];
        });
}
