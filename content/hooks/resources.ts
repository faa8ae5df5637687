import { clearance, isGated } from './line.ts';
import { toJudge } from './requests.ts';
import { wrap } from './wrap.ts';

const FETCHING: [{ prototype: Element }, string[]][] = [
  [HTMLImageElement, ['src', 'srcset']],
  [HTMLScriptElement, ['src']],
  [HTMLLinkElement, ['href']],
  [HTMLMediaElement, ['src']],
];

/** An address that the agent gives to a picture or a script is a request too. It is set once it has been judged. */
export function hookResources(): void {
  const newest = new WeakMap<Element, object>();
  function assign(element: Element, value: unknown, set: (text: string) => unknown): unknown {
    const text = String(value);
    newest.delete(element);
    const judged = isGated() ? toJudge('resource', 'GET', text) : undefined;
    if (judged?.actor !== 'agent') return set(text);
    newest.set(element, judged);
    clearance(judged).then(
      () => newest.get(element) === judged && set(text),
      () => element.dispatchEvent(new Event('error')),
    );
    return undefined;
  }
  for (const [type, names] of FETCHING) {
    // A script's address may be a trusted type, which must reach the setter as it is.
    for (const name of names)
      wrap(type.prototype, name, 'set', (element, [value], proceed) =>
        assign(element, value, (text) => proceed([type === HTMLScriptElement ? value : text])),
      );
  }
}
