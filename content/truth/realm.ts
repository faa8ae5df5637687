import { isCalledByThePage } from '../hooks/caller.ts';
import { type Part, type Proceed, wrap } from '../hooks/wrap.ts';
import { isOwnReading, unhooked } from './withheld.ts';

export type View = Window & typeof globalThis;

/** One call of a getter or a method, after the browser has answered it with `shown`. */
export interface Read<Self> {
  self: Self;
  args: unknown[];
  shown: unknown;
  /** Calls the browser's own getter or method again, perhaps on a twin. */
  proceed: Proceed;
}

export interface Route<Self> {
  /** Must be cheap: it runs for every read. */
  isAffected(read: Read<Self>): boolean;
  truth(read: Read<Self>): unknown;
}

/** The hooks on one window's prototypes. */
export class Realm {
  readonly #undo: (() => void)[] = [];
  #isOpen = true;

  constructor(readonly view: View) {}

  /** Gives the page's own code the true answer, and everyone else what the document holds. */
  answer<Self extends object>(prototype: Self | undefined, names: string[], route: Route<Self>): void {
    for (const name of names) {
      const descriptor = prototype && Reflect.getOwnPropertyDescriptor(prototype, name);
      this.hook(prototype, name, descriptor?.get ? 'get' : 'value', (self, args, proceed) => {
        const read = { self, args, shown: proceed(), proceed };
        return unhooked(() => (route.isAffected(read) && isCalledByThePage() ? route.truth(read) : read.shown));
      });
    }
  }

  hook<Self extends object>(
    prototype: Self | undefined,
    name: string,
    part: Part,
    call: (self: Self, args: unknown[], proceed: Proceed) => unknown,
  ): void {
    const undo = wrap(prototype, name, part, (self, args, proceed) =>
      this.#isOpen && !isOwnReading() ? call(self, args, proceed) : proceed(),
    );
    this.#undo.push(undo);
  }

  close(): void {
    this.#isOpen = false;
    for (const undo of this.#undo.splice(0).reverse()) undo();
  }
}
