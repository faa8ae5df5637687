import { isCalledByThePage } from '../hooks/caller.ts';
import type { Realm, Route } from './realm.ts';
import { showsStandIn } from './text.ts';
import { twinOf } from './twin.ts';
import { mayHaveWithheldAttribute, truthOf, unhooked } from './withheld.ts';

/** The properties that reflect an attribute under another name than its own. */
const REFLECTED_AS: Record<string, string[]> = {
  class: ['className'],
  for: ['htmlFor'],
  href: ['href', 'search', 'hash', 'pathname', 'toString'],
  // A field's value is read with its text.
  value: [],
};

const OF_ELEMENT: Route<Element> = {
  isAffected: ({ self }) => mayHaveWithheldAttribute(self),
  truth({ self, args, shown, proceed }) {
    const truth = proceed(args, twinOf(self, { isDeep: false }));
    return typeof truth === 'string' ? truth : shown;
  },
};

function byName(find: (element: Element, args: [string, string]) => Attr | null): Route<Element> {
  return {
    isAffected({ self, args, shown }) {
      const valueNode = (mayHaveWithheldAttribute(self) || showsStandIn(shown)) && find(self, args as [string, string]);
      return !!valueNode && truthOf(valueNode) !== shown;
    },
    truth: ({ self, args }) => truthOf(find(self, args as [string, string]) as Attr),
  };
}

/** A dataset has no getters to hook. Whoever holds the proxy is asked for at each read. */
function trueDataset(element: HTMLElement, dataset: DOMStringMap): DOMStringMap {
  const read = (key: string | symbol): unknown => {
    const shown: unknown = Reflect.get(dataset, key);
    if (typeof key !== 'string' || typeof shown !== 'string') return shown;
    const valueNode = element.getAttributeNode(`data-${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`);
    return unhooked(() =>
      valueNode && truthOf(valueNode) !== shown && isCalledByThePage() ? truthOf(valueNode) : shown,
    );
  };
  return new Proxy(dataset, {
    get: (_, key) => read(key),
    set: (_, key, value) => Reflect.set(dataset, key, value),
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(dataset, key);
      return descriptor && { ...descriptor, value: read(key) };
    },
  });
}

/** Attributes, and the properties that reflect them. Returns what to call for each attribute that is withheld. */
export function answerAttributeReads(realm: Realm): (valueNode: Attr) => void {
  const { view } = realm;
  const { prototype } = view.Element;
  realm.answer(
    prototype,
    ['getAttribute'],
    byName((element, [name]) => element.getAttributeNode(name)),
  );
  realm.answer(
    prototype,
    ['getAttributeNS'],
    byName((element, names) => element.getAttributeNodeNS(...names)),
  );
  for (const kind of [view.HTMLElement, view.SVGElement]) {
    realm.hook(kind.prototype as HTMLElement, 'dataset', 'get', (element, _, proceed) =>
      mayHaveWithheldAttribute(element) ? trueDataset(element, proceed() as DOMStringMap) : proceed(),
    );
  }

  const hooked = new Set<string>();
  return ({ name, ownerElement }) => {
    // The names of interfaces are the same in every window.
    const kind = Object.prototype.toString.call(ownerElement).slice('[object '.length, -1);
    if (name.startsWith('data-') || hooked.has(`${kind} ${name}`)) return;
    hooked.add(`${kind} ${name}`);
    const reflects = (property: string): boolean =>
      Object.hasOwn(REFLECTED_AS, name)
        ? !!REFLECTED_AS[name]?.includes(property)
        : property.toLowerCase() === name.replaceAll('-', '') && !name.startsWith('on');
    const own = (Reflect.get(view, kind) as typeof Element | undefined)?.prototype ?? view.HTMLElement.prototype;
    for (let at: Element | null = own; at && at !== view.Node.prototype; at = Object.getPrototypeOf(at)) {
      const owner = Object.prototype.toString.call(at);
      const names = Object.keys(at).filter((each) => reflects(each) && !hooked.has(`${owner}.${each}`));
      for (const each of names) hooked.add(`${owner}.${each}`);
      realm.answer(at, names, OF_ELEMENT);
    }
  };
}
