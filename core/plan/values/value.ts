import { fail } from '../errors.ts';
import { checkCount, checkDepth } from '../limits.ts';
import type { Constant } from '../syntax/ast.ts';
import type { Origin } from './origin.ts';

/** An int is a bigint, and a float a number. */
export type Data = Constant | Box;

export interface Value {
  readonly data: Data;
  readonly origin: Origin;
}

/** What aliases share. Its members keep their own origins. */
abstract class Container {
  /** What decided which members it has, and in which order. It only ever gains parents. */
  shape: Origin;
  /** When it was last changed, by the heap's clock. */
  changedAt = 0;
  /** Set once untrusted data could have made an alias of it. */
  isExposed = false;

  constructor(shape: Origin) {
    this.shape = shape;
  }
}

type SequenceType = 'list' | 'tuple' | 'range' | 'iterator' | 'dict_keys' | 'dict_values' | 'dict_items';

export class Sequence extends Container {
  /** How a range is written. */
  label = '';

  constructor(
    readonly type: SequenceType,
    public items: Value[],
    shape: Origin,
  ) {
    super(shape);
    checkCount(items.length);
  }
}

export class Table extends Container {
  /** By the hash of the key. A Map, so that no key means anything to JavaScript. */
  readonly entries = new Map<string, [key: Value, value: Value]>();

  constructor(
    readonly type: 'dict' | 'set',
    shape: Origin,
  ) {
    super(shape);
  }

  get keys(): Value[] {
    return Array.from(this.entries.values(), ([key]) => key);
  }

  get(key: Data): Value | undefined {
    return this.entries.get(hashOf(key))?.[1];
  }

  set(key: Value, value: Value = key): void {
    const hash = hashOf(key.data);
    this.entries.set(hash, [this.entries.get(hash)?.[0] ?? key, value]);
    checkCount(this.entries.size);
  }
}

export type Box = Sequence | Table;
export const isBox = (data: Data): data is Box => typeof data === 'object' && data !== null;
export const isList = (data: Data): data is Sequence & { type: 'list' } =>
  data instanceof Sequence && data.type === 'list';
export const isDict = (data: Data): data is Table & { type: 'dict' } => data instanceof Table && data.type === 'dict';
export const isNumeric = (data: Data): data is boolean | bigint | number =>
  typeof data === 'bigint' || typeof data === 'number' || typeof data === 'boolean';

export const membersOf = (box: Box): Value[] =>
  box instanceof Sequence ? box.items : [...box.entries.values()].flat();
export const sizeOf = (box: Box): number => (box instanceof Sequence ? box.items.length : box.entries.size);

const TYPE_NAMES = { boolean: 'bool', bigint: 'int', number: 'float', string: 'str' };

export function typeOf(data: Data): string {
  if (data === null) return 'NoneType';
  return isBox(data) ? data.type : TYPE_NAMES[typeof data as keyof typeof TYPE_NAMES];
}

export function isTruthy(data: Data): boolean {
  if (isBox(data)) return data.type === 'iterator' || sizeOf(data) > 0;
  return typeof data === 'number' ? data !== 0 : Boolean(data);
}

export function hashOf(data: Data, depth = 0): string {
  checkDepth(depth);
  if (typeof data === 'string') return `s${data.length}:${data}`;
  if (typeof data === 'number' && !Number.isInteger(data)) return `f${data}`;
  if (!isBox(data)) return data === null ? 'n' : `i${BigInt(data)}`;
  if (data.type !== 'tuple') fail('TypeError', `unhashable type: '${data.type}'`);
  return `(${data.items.map((item) => hashOf(item.data, depth + 1)).join()})`;
}

export function asInteger(data: Data): bigint {
  if (typeof data === 'bigint' || typeof data === 'boolean') return BigInt(data);
  return fail('TypeError', `'${typeOf(data)}' object cannot be interpreted as an integer`);
}

export function asString(data: Data): string {
  return typeof data === 'string' ? data : fail('TypeError', `expected str, not ${typeOf(data)}`);
}

/** Python counts code points. */
export const charactersOf = (text: string): string | string[] => (/[\ud800-\udfff]/.test(text) ? [...text] : text);
