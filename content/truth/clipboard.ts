import { restore } from '../dom/stand-ins.ts';
import { isCalledByThePage } from '../hooks/caller.ts';
import { showsStandIn } from './text.ts';
import { nodesOf, unhooked } from './withheld.ts';

/** A page's own copy button gives the true text. Anyone else copies what they see. */
export function onCopy(event: ClipboardEvent): void {
  unhooked(() => {
    const selection = getSelection();
    const text = String(selection);
    if (event.defaultPrevented || !selection?.rangeCount || !showsStandIn(text)) return;
    const spell = isCalledByThePage() ? undefined : (): string => '';
    const holder = document.implementation.createHTMLDocument().body;
    holder.append(selection.getRangeAt(0).cloneContents());
    for (const node of nodesOf(holder)) if (node.nodeValue) node.nodeValue = restore(node.nodeValue, spell);
    event.clipboardData?.setData('text/plain', restore(text, spell));
    event.clipboardData?.setData('text/html', holder.innerHTML);
    event.preventDefault();
  });
}
