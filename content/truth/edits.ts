import { restore } from '../dom/stand-ins.ts';
import { isCalledByThePage } from '../hooks/caller.ts';
import type { Realm } from './realm.ts';
import { showsStandIn } from './text.ts';
import { twinOf } from './twin.ts';
import { nodesOf, overwriteOf, release, unhooked } from './withheld.ts';

const isWithheldText = (node: unknown): node is Node => overwriteOf(node as Node) !== undefined;

/** What counts characters must count those of the true text, so that text goes back first. */
function releaseBefore<Self extends object>(
  realm: Realm,
  prototype: Self,
  names: string[],
  valueNodesOf: (self: Self, args: unknown[]) => unknown[],
): void {
  for (const name of names) {
    realm.hook(prototype, name, 'value', (self, args, proceed) => {
      unhooked(() => {
        const valueNodes = valueNodesOf(self, args).filter(isWithheldText);
        if (valueNodes.length > 0 && isCalledByThePage()) for (const valueNode of valueNodes) release(valueNode);
      });
      return proceed();
    });
  }
}

/** A page that edits withheld text edits the true text. */
export function supportEdits(realm: Realm): void {
  const { view } = realm;
  const itself = (node: Node): Node[] => [node];
  const pointedInto = (_: unknown, args: unknown[]): unknown[] => args.filter((_, index) => args[index + 1]);
  releaseBefore<Node>(realm, view.CharacterData.prototype, ['insertData', 'deleteData', 'replaceData'], itself);
  releaseBefore<Node>(realm, view.Text.prototype, ['splitText'], itself);
  releaseBefore(realm, view.Node.prototype, ['normalize'], (root) =>
    [...nodesOf(root)].filter((node) => node.previousSibling?.nodeType === 3 || node.nextSibling?.nodeType === 3),
  );
  releaseBefore(realm, view.Range.prototype, ['setStart', 'setEnd'], pointedInto);
  releaseBefore(
    realm,
    view.Selection.prototype,
    ['collapse', 'setPosition', 'extend', 'setBaseAndExtent'],
    pointedInto,
  );
  // An offset past the end of a stand-in throws, so the browser is not asked first.
  realm.hook(view.CharacterData.prototype, 'substringData', 'value', (valueNode, args, proceed) =>
    unhooked(() => (isWithheldText(valueNode) && isCalledByThePage() ? proceed(args, twinOf(valueNode)) : proceed())),
  );
  // What an editor shows is seen, whoever put it there.
  for (const { prototype } of [view.HTMLInputElement, view.HTMLTextAreaElement]) {
    realm.hook<HTMLElement>(prototype, 'value', 'set', (field, [value], proceed) =>
      showsStandIn(value) && field.checkVisibility() ? proceed([restore(String(value))]) : proceed(),
    );
  }
}
