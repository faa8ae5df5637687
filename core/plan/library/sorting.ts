import { fail } from '../errors.ts';
import { order } from '../values/compare.ts';
import { type Data, isTruthy, type Value } from '../values/value.ts';
import type { Call } from './call.ts';

const keyed = (call: Call, items: Value[]): [Data, Value][] =>
  items.map((item) => [call.read(call.lambda?.(item) ?? item), item]);

export function sortedItems(call: Call, source: Value, reverse: Value | undefined): Value[] {
  const direction = isTruthy(call.option(reverse)) ? -1 : 1;
  const entries = keyed(call, call.items(source));
  call.heap.meter.spend(entries.length);
  return entries.sort(([a], [b]) => direction * order(a, b)).map(([, item]) => item);
}

export const extreme =
  (direction: number) =>
  (call: Call): Value => {
    const [only, second] = call.args;
    if (!only || [...call.keywords.keys()].some((name) => name !== 'key' && name !== 'default'))
      fail('TypeError', 'expected values, and "key" or "default"');
    const items = second ? call.args : call.items(only);
    const [first, ...rest] = keyed(call, items);
    const best =
      first && rest.reduce((held, next) => (direction * order(next[0], held[0]) > 0 ? next : held), first)[1];
    const fallback = call.keywords.get('default');
    return call.picked(
      best ?? fallback ?? fail('ValueError', 'the sequence is empty'),
      fallback ? [...items, fallback] : items,
    );
  };
