import type { Realm, Route } from './realm.ts';
import { fill, type RootPairs, serialiseAsInPage, twinOf, twinOfRange } from './twin.ts';
import { holdsWithheld } from './withheld.ts';

const AS_HTML: Route<Node> = {
  isAffected: ({ self }) => holdsWithheld(self),
  truth({ self, args: [given], proceed }) {
    const options = given as GetHTMLOptions | undefined;
    const roots: RootPairs | undefined = options && new Map();
    const twin = twinOf(self, { roots });
    const shadowRoots = Array.from(options?.shadowRoots ?? [], (root) => roots?.get(root) ?? root);
    const serialise = (): unknown => proceed(options ? [{ ...options, shadowRoots }] : [], twin);
    return self.ownerDocument?.defaultView ? serialiseAsInPage(twin, serialise) : serialise();
  },
};

/** The copy is the page's own, so it holds the true text. Once it is in the page, it is judged like any other. */
function copying<Self>(sourceOf: (self: Self, args: unknown[]) => Node): Route<Self> {
  return {
    isAffected: ({ self, args }) => holdsWithheld(sourceOf(self, args)),
    truth({ self, args, shown }) {
      fill(sourceOf(self, args), shown as Node);
      return shown;
    },
  };
}

/** Whole trees: their markup, their copies, and how they compare. */
export function answerMarkupReads(realm: Realm): void {
  const { view } = realm;
  for (const { prototype } of [view.Element, view.ShadowRoot])
    realm.answer<Node>(prototype, ['innerHTML', 'outerHTML', 'getHTML'], AS_HTML);
  realm.answer(view.XMLSerializer.prototype, ['serializeToString'], {
    isAffected: ({ args }) => holdsWithheld(args[0] as Node),
    truth: ({ args, proceed }) => proceed([twinOf(args[0] as Node)]),
  });
  realm.answer(
    view.Node.prototype,
    ['cloneNode'],
    copying((self) => self),
  );
  realm.answer(
    view.Document.prototype,
    ['importNode'],
    copying((_, args) => args[0] as Node),
  );
  realm.answer(view.Range.prototype, ['cloneContents'], {
    isAffected: ({ self }) => holdsWithheld(self.commonAncestorContainer),
    truth: ({ self, shown }) => (shown as Node).ownerDocument?.importNode(twinOfRange(self).cloneContents(), true),
  });
  realm.answer(view.Node.prototype, ['isEqualNode'], {
    isAffected: ({ self, args: [other] }) => !!other && (holdsWithheld(self) || holdsWithheld(other as Node)),
    truth: ({ self, args: [other] }) => twinOf(self).isEqualNode(twinOf(other as Node)),
  });
}
