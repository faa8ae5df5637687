import * as v from 'valibot';
import { base64Of, bytesOf } from '../text/base64.ts';

const list = v.array(v.unknown());
const pairs = v.array(v.tuple([v.unknown(), v.unknown()]));
const TaggedSchema = v.variant('$', [
  v.object({ $: v.picklist(['Map', 'Object']), value: pairs }),
  v.object({ $: v.literal('Set'), value: list }),
  v.object({ $: v.picklist(['Bytes', 'Buffer', 'Number']), value: v.string() }),
]);

/** Turns what IndexedDB holds into what JSON can. It throws on a type that would be lost. */
export function encodeValue(value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) return { $: 'Number', value: String(value) };
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(encodeValue);
  if (value instanceof Map) return { $: 'Map', value: encodeValue([...value]) };
  if (value instanceof Set) return { $: 'Set', value: encodeValue([...value]) };
  if (value instanceof Uint8Array) return { $: 'Bytes', value: base64Of(value) };
  if (value instanceof ArrayBuffer) return { $: 'Buffer', value: base64Of(new Uint8Array(value)) };
  const type = Object.prototype.toString.call(value);
  if (type !== '[object Object]') throw new Error(`${type} cannot be exported.`);
  const fields = Object.entries(value).flatMap(([name, each]) =>
    each === undefined ? [] : [[name, encodeValue(each)]],
  );
  // A tool's arguments may look like a tag.
  return Object.hasOwn(value, '$') ? { $: 'Object', value: fields } : Object.fromEntries(fields);
}

export function decodeValue(json: unknown): unknown {
  if (typeof json !== 'object' || json === null) return json;
  if (Array.isArray(json)) return json.map(decodeValue);
  if (!Object.hasOwn(json, '$')) return Object.fromEntries(decodePairs(Object.entries(json)));
  const tagged = v.parse(TaggedSchema, json);
  switch (tagged.$) {
    case 'Map':
      return new Map(decodePairs(tagged.value));
    case 'Object':
      return Object.fromEntries(decodePairs(tagged.value));
    case 'Set':
      return new Set(tagged.value.map(decodeValue));
    case 'Bytes':
      return bytesOf(tagged.value);
    case 'Buffer':
      return bytesOf(tagged.value).buffer;
    case 'Number':
      return Number(tagged.value);
  }
}

const decodePairs = (entries: [unknown, unknown][]): [unknown, unknown][] =>
  entries.map(([key, value]) => [decodeValue(key), decodeValue(value)]);
