const { apply, defineProperty, getOwnPropertyDescriptor } = Reflect;

export type Part = 'value' | 'get' | 'set';
export type Proceed = (args?: unknown[], self?: unknown) => unknown;
export type Call<Self> = (self: Self, args: unknown[], proceed: Proceed) => unknown;

/**
 * Puts `call` in front of a built-in method, getter or setter. A proxy keeps its name, length and native source text.
 * Returns how to undo it, which works until something else has wrapped it in turn.
 */
export function wrap<Self extends object>(
  owner: Self | undefined,
  name: string,
  part: Part,
  call: Call<Self>,
): () => void {
  const descriptor = owner && getOwnPropertyDescriptor(owner, name);
  const original: unknown = descriptor?.[part];
  if (!owner || typeof original !== 'function') return () => {};
  const proxy = new Proxy(original, {
    apply: (target, self: Self, args: unknown[]) =>
      call(self, args, (given = args, on = self) => apply(target, on, given)),
  });
  defineProperty(owner, name, { ...descriptor, [part]: proxy });
  return () => {
    const now = getOwnPropertyDescriptor(owner, name);
    if (now?.[part] === proxy) defineProperty(owner, name, { ...now, [part]: original });
  };
}

/** As `wrap`, for one of the window's classes. */
export function wrapConstructor(
  name: string,
  call: (args: unknown[], proceed: (args?: unknown[]) => object) => object,
): void {
  const original = Reflect.get(window, name) as new (...args: unknown[]) => object;
  const proxy = new Proxy(original, {
    construct: (target, args, kind) => call(args, (given = args) => Reflect.construct(target, given, kind)),
  });
  original.prototype.constructor = proxy;
  Reflect.set(window, name, proxy);
}

export function after<Self extends object>(
  owner: Self | undefined,
  name: string,
  part: Part,
  react: (self: Self, result: unknown) => void,
): void {
  wrap(owner, name, part, (self, _, proceed) => {
    const result = proceed();
    react(self, result);
    return result;
  });
}

const { dispatchEvent } = EventTarget.prototype;
const SignalEvent = CustomEvent;

/** Returns false if the content script cancelled the event. */
export function signal(target: EventTarget, type: string, detail?: string): boolean {
  return apply(dispatchEvent, target, [new SignalEvent(type, { detail, cancelable: true, composed: true })]);
}
