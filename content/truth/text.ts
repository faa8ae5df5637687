import { STAND_IN_END } from '../../core/model/shield.ts';
import { restore } from '../dom/stand-ins.ts';
import { isText } from '../dom/tree.ts';
import type { Realm, Route } from './realm.ts';
import { twinOf, twinOfRange } from './twin.ts';
import { mayHaveWithheldAttribute, overwriteOf, truthOf, unsignedWithin } from './withheld.ts';

export const showsStandIn = (shown: unknown): boolean => typeof shown === 'string' && shown.includes(STAND_IN_END);

const lacksText = (node: Node, shown: unknown): boolean =>
  showsStandIn(shown) || overwriteOf(node) !== undefined || unsignedWithin(node).length > 0;

/** For what depends on layout, which a twin does not have. */
function restoreWithin(root: Node, shown: unknown): string {
  let text = String(shown);
  for (const valueNode of unsignedWithin(root)) {
    const written = valueNode.nodeValue?.trim();
    if (written) text = text.replace(written, () => truthOf(valueNode).trim());
  }
  return restore(text);
}

function adjoiningTexts(node: Node): Node[] {
  const nodes = [node];
  for (let at = node.previousSibling; at && isText(at); at = at.previousSibling) nodes.unshift(at);
  for (let at = node.nextSibling; at && isText(at); at = at.nextSibling) nodes.push(at);
  return nodes;
}

const OF_TREE: Route<Node> = {
  isAffected: ({ self, shown }) => shown !== null && lacksText(self, shown),
  truth: ({ self, args, proceed }) => proceed(args, twinOf(self)),
};

const OF_SLOT: Route<Node> = {
  isAffected: ({ self, shown }) => showsStandIn(shown) || overwriteOf(self) !== undefined,
  truth: ({ self }) => truthOf(self),
};

const AS_DRAWN: Route<HTMLElement> = {
  isAffected: OF_TREE.isAffected,
  // What is not drawn at all gives its text as it stands.
  truth: ({ self, shown }) => (shown === self.textContent ? twinOf(self).textContent : restoreWithin(self, shown)),
};

/** For a string that does not say which nodes it came from. */
const OF_STRING: Route<object> = {
  isAffected: ({ shown }) => typeof shown === 'string' && lacksText(document, shown),
  truth: ({ shown }) => restoreWithin(document, shown),
};

const OF_STAND_INS: Route<object> = {
  isAffected: ({ shown }) => showsStandIn(shown),
  truth: ({ shown }) => restore(String(shown)),
};

/** A field's value follows its text or its attribute until someone sets it. */
const OF_FIELD: Route<HTMLInputElement | HTMLTextAreaElement> = {
  isAffected: ({ self, shown }) => mayHaveWithheldAttribute(self) || lacksText(self, shown),
  truth: ({ self, proceed }) => restore(String(proceed([], twinOf(self)))),
};

/** Text, by every getter that gives it. */
export function answerTextReads(realm: Realm): void {
  const { view } = realm;
  realm.answer(view.Node.prototype, ['textContent'], OF_TREE);
  realm.answer(view.Node.prototype, ['nodeValue'], OF_SLOT);
  realm.answer<Node>(view.Attr.prototype, ['value'], OF_SLOT);
  realm.answer<Node>(view.CharacterData.prototype, ['data'], OF_SLOT);
  realm.answer<Node>(view.CharacterData.prototype, ['length'], {
    ...OF_SLOT,
    truth: ({ self }) => truthOf(self).length,
  });
  realm.answer(view.Text.prototype, ['wholeText'], {
    isAffected: ({ self, shown }) => lacksText(self.parentNode ?? self, shown),
    truth: ({ self }) => adjoiningTexts(self).map(truthOf).join(''),
  });
  realm.answer(view.HTMLElement.prototype, ['innerText', 'outerText'], AS_DRAWN);
  for (const { prototype } of [view.HTMLScriptElement, view.HTMLTitleElement, view.HTMLAnchorElement])
    realm.answer<Node>(prototype, ['text', 'textContent', 'innerText'], OF_TREE);
  realm.answer<Node>(view.HTMLOptionElement.prototype, ['text', 'label', 'value'], OF_TREE);
  realm.answer<Node>(view.HTMLOutputElement.prototype, ['value', 'defaultValue'], OF_TREE);
  for (const { prototype } of [view.HTMLInputElement, view.HTMLTextAreaElement]) {
    realm.answer(prototype, ['value', 'defaultValue'], OF_FIELD);
    realm.answer(prototype, ['textLength'], {
      isAffected: (read) => OF_FIELD.isAffected({ ...read, shown: read.self.value }),
      truth: ({ self }) => restore(twinOf(self).value).length,
    });
  }
  realm.answer(view.Document.prototype, ['title'], {
    isAffected: ({ self }) => overwriteOf(self.querySelector('title')?.firstChild ?? self) !== undefined,
    truth: ({ self }) =>
      twinOf(self.querySelector('title') ?? self)
        .textContent?.replace(/[ \t\r\n]+/g, ' ')
        .trim(),
  });
  realm.answer(view.Range.prototype, ['toString'], {
    isAffected: ({ self, shown }) => lacksText(self.commonAncestorContainer, shown),
    truth: ({ self }) => twinOfRange(self).toString(),
  });
  realm.answer<object>(view.Selection.prototype, ['toString'], OF_STRING);
  realm.answer<object>(view.HTMLSelectElement.prototype, ['value'], OF_STAND_INS);
  realm.answer<object>(view.XPathResult.prototype, ['stringValue'], OF_STRING);
  realm.answer<object>(view.MutationRecord.prototype, ['oldValue'], OF_STAND_INS);
}
