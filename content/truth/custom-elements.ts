import type { ValueNode } from '../dom/value-node.ts';
import { wrap } from '../hooks/wrap.ts';
import { mayHaveWithheldAttribute, overwriteOf } from './withheld.ts';

const CALLBACK = 'attributeChangedCallback';
let expected: { valueNode: ValueNode; value: string } | undefined;

/** The shield is about to write `value`. */
export function expectEdit(valueNode: ValueNode, value: string): void {
  expected = { valueNode, value };
}

function withTrueValues(callback: () => unknown): (this: Element, ...args: [string, ...unknown[]]) => unknown {
  return function (...args) {
    const valueNode = mayHaveWithheldAttribute(this) ? this.getAttributeNode(args[0]) : null;
    if (!valueNode) return Reflect.apply(callback, this, args);
    const [name, before, now, namespace] = args;
    if (expected?.valueNode === valueNode && expected.value === now && before !== null) {
      expected = undefined;
      return undefined;
    }
    const known = overwriteOf(valueNode);
    const truth = (value: unknown): unknown => (known && value === known.written ? known.original : value);
    // An element that is upgraded late is told of what it has already.
    return Reflect.apply(callback, this, [name, truth(before), before === null ? truth(now) : now, namespace]);
  };
}

/** A custom element is not told of the shield's edits. The browser takes its callback once, when it is defined. */
export function shieldCustomElements(): void {
  wrap(window.CustomElementRegistry?.prototype, 'define', 'value', (_, [, kind], proceed) => {
    const prototype = (kind as { prototype?: Record<string, unknown> } | undefined)?.prototype;
    const callback = prototype?.[CALLBACK];
    if (!prototype || typeof callback !== 'function') return proceed();
    const own = Reflect.getOwnPropertyDescriptor(prototype, CALLBACK);
    Reflect.defineProperty(prototype, CALLBACK, {
      value: withTrueValues(callback as () => unknown),
      configurable: true,
    });
    try {
      return proceed();
    } finally {
      if (own) Reflect.defineProperty(prototype, CALLBACK, own);
      else Reflect.deleteProperty(prototype, CALLBACK);
    }
  });
}
