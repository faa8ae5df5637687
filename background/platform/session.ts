import browser from 'webextension-polyfill';
import { registerState, type StatePart } from './state.ts';

interface Options extends Pick<StatePart, 'isOptional'> {
  /** Set for what only describes the browser's open tabs. */
  survivesErasing?: boolean;
}

/**
 * A map in session storage, which outlives a stopped worker, ends with the browser and never reaches the disk. A change
 * holds at once, and its promise is that of its being stored. Values must be JSON.
 */
export class SessionMap<Key extends string | number, Value> {
  readonly part: StatePart;
  readonly #entries = new Map<Key, Value>();

  constructor(
    private readonly name: string,
    { survivesErasing, isOptional }: Options = {},
  ) {
    this.part = registerState({
      name,
      isOptional,
      load: (session) => {
        for (const [storedAs, entry] of Object.entries(session))
          if (storedAs.startsWith(`${name}:`) && !this.has((entry as [Key, Value])[0]))
            this.#entries.set(...(entry as [Key, Value]));
      },
      erase: () => survivesErasing || this.deleteWhere(() => true),
    });
  }

  readonly get = (key: Key): Value | undefined => this.#entries.get(key);
  readonly has = (key: Key): boolean => this.#entries.has(key);
  readonly entries = (): [Key, Value][] => [...this.#entries];
  readonly values = (): Value[] => [...this.#entries.values()];

  /** `undefined` deletes. `stored` is for a value that must be cut down to fit. */
  async set(key: Key, value: Value | undefined, stored = value): Promise<void> {
    if (value === undefined) return this.delete(key);
    this.#entries.set(key, value);
    await browser.storage.session.set({ [`${this.name}:${key}`]: [key, stored] });
  }

  async delete(key: Key): Promise<void> {
    if (this.#entries.delete(key)) await browser.storage.session.remove(`${this.name}:${key}`);
  }

  async deleteWhere(isGone: (value: Value, key: Key) => boolean): Promise<void> {
    await Promise.all(this.entries().map(([key, value]) => isGone(value, key) && this.delete(key)));
  }
}

/** As `SessionMap`, for one value. */
export function sessionValue<Value>(name: string, empty: Value, options?: Options) {
  const map = new SessionMap<'', Value>(name, options);
  return { get: (): Value => map.get('') ?? empty, set: (value: Value): Promise<void> => map.set('', value) };
}
