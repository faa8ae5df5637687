/** Text is withheld from the agent, never from the page. No read is hooked until something is withheld. */

import { remember } from '../dom/stand-ins.ts';
import { isAttribute, type Overwrite, type ValueNode } from '../dom/value-node.ts';
import { noticeAgentsScripts } from '../hooks/caller.ts';
import { ask, hear, mailbox } from '../hooks/line.ts';
import { LINE } from '../hooks/signals.ts';
import { answerAttributeReads } from './attributes.ts';
import { onCopy } from './clipboard.ts';
import { expectEdit, shieldCustomElements } from './custom-elements.ts';
import { supportEdits } from './edits.ts';
import { announceListings } from './form-data.ts';
import { answerMarkupReads } from './markup.ts';
import { Realm, type View } from './realm.ts';
import { answerTextReads } from './text.ts';
import { noteOverwrite, releaseAll, unhooked } from './withheld.ts';

const CHECK_EVERY_MS = 1000;

const repeat = setInterval.bind(window);
let served: { realm: Realm; reflect: (valueNode: Attr) => void }[] | undefined;

/** A page reads and builds its own frames, such as an editor's, with its own window's functions. */
function viewsOfThisOrigin(): View[] {
  const views: View[] = [window];
  for (let at: Window = window; at.frameElement; at = at.parent) views.push(at.parent as View);
  return views;
}

function serve(view: View): { realm: Realm; reflect: (valueNode: Attr) => void } {
  const realm = new Realm(view);
  answerTextReads(realm);
  answerMarkupReads(realm);
  supportEdits(realm);
  return { realm, reflect: answerAttributeReads(realm) };
}

function closeRealms(): void {
  for (const { realm } of served ?? []) realm.close();
}

function start(): void {
  served = viewsOfThisOrigin().map(serve);
  noticeAgentsScripts();
  window.addEventListener('copy', onCopy);
  // Hooks in a parent would keep a frame that is gone.
  if (served.length > 1) window.addEventListener('pagehide', ({ persisted }) => persisted || closeRealms());
  // Firefox ends a content script without a word, so only this world can put the text back.
  const timer = repeat(() => {
    if (ask(LINE.isAlive)) return;
    clearInterval(timer);
    unhooked(releaseAll);
    closeRealms();
  }, CHECK_EVERY_MS);
}

export function serveTruth(): void {
  shieldCustomElements();
  hear<[string, string]>(LINE.standIn, ([standIn, original]) => remember(standIn, original));
  hear<Overwrite>(LINE.overwrite, (overwrite) => {
    const valueNode = mailbox.take() as ValueNode;
    if (!served) start();
    noteOverwrite(valueNode, overwrite);
    if (valueNode.nodeName === 'value' || valueNode.parentNode?.nodeName === 'TEXTAREA') announceListings();
    if (!isAttribute(valueNode)) return;
    expectEdit(valueNode, overwrite.written);
    for (const { reflect } of served ?? []) reflect(valueNode);
  });
}
