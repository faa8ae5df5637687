import { fail } from '../errors.ts';
import { typeOf, type Value } from '../values/value.ts';
import type { Call } from './call.ts';
import { CONTAINER_METHODS, type Method } from './containers.ts';
import { STRING_METHODS } from './strings.ts';

const NAMES = new Set([STRING_METHODS, ...CONTAINER_METHODS.values()].flatMap((methods) => [...methods.keys()]));

export const isMethod = (name: string): boolean => NAMES.has(name);

export function callMethod(call: Call, reference: Value, name: string): Value {
  const isText = typeof reference.data === 'string';
  const self = isText ? call.read(reference) : call.peek(reference);
  const method: Method<never> | undefined = (isText ? STRING_METHODS : CONTAINER_METHODS.get(typeOf(self)))?.get(name);
  if (!method) fail('AttributeError', `'${typeOf(self)}' object has no attribute '${name}'`);
  return method(call, self as never, reference) ?? call.result(null);
}
