import { FORGET_MUTATIONS } from './signals.ts';
import { after } from './wrap.ts';

/** Lets the shield have the last word against a page whose observer puts withheld text back. */
export function trackObservers(): void {
  const { takeRecords } = MutationObserver.prototype;
  const { apply } = Reflect;
  const known = new WeakSet<MutationObserver>();
  const observers = new Set<WeakRef<MutationObserver>>();
  const collected = new FinalizationRegistry<WeakRef<MutationObserver>>((reference) => observers.delete(reference));
  after(MutationObserver.prototype, 'observe', 'value', (observer) => {
    if (known.has(observer)) return;
    const reference = new WeakRef(observer);
    known.add(observer);
    observers.add(reference);
    collected.register(observer, reference);
  });
  const forget = (): void => {
    for (const reference of observers) {
      const observer = reference.deref();
      if (observer) apply(takeRecords, observer, []);
    }
  };
  window.addEventListener(FORGET_MUTATIONS, forget, true);
}
