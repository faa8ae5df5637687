import { findSecrets } from '../../secrets.ts';
import { fail } from '../errors.ts';
import { checkDepth, checkLength } from '../limits.ts';
import type { Origin } from './origin.ts';
import { textOf } from './repr.ts';
import { type Data, isBox, isDict, Sequence, Table, type Value } from './value.ts';

/** A tool's result. A string that holds a secret says so in its origin, however it is later cut or encoded. */
export function fromJson(json: unknown, origin: Origin, depth = 0): Value {
  checkDepth(depth);
  if (typeof json === 'string') {
    checkLength(json.length);
    const secret = findSecrets(json)[0]?.kind;
    return { data: json, origin: secret ? { ...origin, secret } : origin };
  }
  if (typeof json === 'number') return { data: Number.isSafeInteger(json) ? BigInt(json) : json, origin };
  if (typeof json !== 'object' || json === null) return { data: typeof json === 'boolean' ? json : null, origin };
  if (Array.isArray(json))
    return {
      data: new Sequence(
        'list',
        json.map((item) => fromJson(item, origin, depth + 1)),
        origin,
      ),
      origin,
    };
  const dict = new Table('dict', origin);
  for (const [key, item] of Object.entries(json)) dict.set({ data: key, origin }, fromJson(item, origin, depth + 1));
  return { data: dict, origin };
}

export const keyText = (key: Data): string => (typeof key === 'boolean' || key === null ? String(key) : textOf(key));

export function toJson(data: Data): unknown {
  if (typeof data === 'bigint' || typeof data === 'number') {
    const isExact = typeof data === 'bigint' ? Number.isSafeInteger(Number(data)) : Number.isFinite(data);
    return isExact ? Number(data) : fail('ValueError', 'this number cannot be sent as JSON');
  }
  if (!isBox(data)) return data;
  // Unlike an assignment, this makes `__proto__` a key like any other.
  if (isDict(data))
    return Object.fromEntries(
      [...data.entries.values()].map(([key, value]) => [keyText(key.data), toJson(value.data)]),
    );
  return (data instanceof Sequence ? data.items : data.keys).map((item) => toJson(item.data));
}
