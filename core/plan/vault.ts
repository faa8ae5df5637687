import type { Verdict } from '../model/record.ts';
import { Heap } from './values/heap.ts';
import { textOf } from './values/repr.ts';
import type { Value } from './values/value.ts';

const MAX_KEYS = 2000;

/** All that the agent learns of an untrusted value. */
export interface Receipt {
  key: string;
  /** The length of its text. */
  size: number;
  /** The worst verdict of the results that went into it, or `untrusted` where no trap was found. */
  status: Exclude<Verdict, 'trusted'> | 'untrusted';
}

export const receiptText = ({ key, size, status }: Receipt): string => `<${key} size=${size} status=${status}>`;

/** Keeps a run's untrusted values between its plans. The oldest keys lapse first. */
export class Vault {
  readonly heap = new Heap();
  readonly #values = new Map<string, Value>();
  readonly #keys = new WeakMap<Value, string>();
  #issued = 0;

  get(key: string): Value | undefined {
    return this.#values.get(key);
  }

  keep(value: Value): Receipt {
    const known = this.#keys.get(value);
    const key = known && this.#values.has(known) ? known : `value_${++this.#issued}`;
    this.#keys.set(value, key);
    this.#values.set(key, value);
    this.#values.delete(`value_${this.#issued - MAX_KEYS}`);
    const { verdict } = this.heap.whole(value);
    return { key, size: textOf(value.data).length, status: verdict === 'trusted' ? 'untrusted' : verdict };
  }
}
