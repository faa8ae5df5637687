const { apply, defineProperty, getOwnPropertyDescriptor } = Reflect;

type Part = 'value' | 'get' | 'set';
export type Call<Self> = (self: Self, args: unknown[], proceed: (args?: unknown[]) => unknown) => unknown;

/** Puts `call` in front of a built-in method, getter or setter. A proxy keeps its name, length and native source text. */
export function wrap<Self extends object>(owner: Self | undefined, name: string, part: Part, call: Call<Self>): void {
  const descriptor = owner && getOwnPropertyDescriptor(owner, name);
  const original: unknown = descriptor?.[part];
  if (!owner || typeof original !== 'function') return;
  const proxy = new Proxy(original, {
    apply: (target, self: Self, args: unknown[]) => call(self, args, (given = args) => apply(target, self, given)),
  });
  defineProperty(owner, name, { ...descriptor, [part]: proxy });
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
