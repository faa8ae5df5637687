import type { Analyser } from '../analysis/analyser.ts';
import type { Inventory } from '../analysis/inventory.ts';
import { isElement, isInTemplate } from '../dom/tree.ts';
import { type ValueNode, wasPutBack } from '../dom/value-node.ts';
import { isHolder } from '../passages/read-holder.ts';
import type { SheetWatch } from './sheets.ts';

const EVERYTHING: MutationObserverInit = { subtree: true, childList: true, characterData: true, attributes: true };
const SIBLINGS_RESTYLED = 2;

/** Tells the inventory and the analyser what the page has changed. Its callback runs before any reader's next turn. */
export class MutationWatch {
  readonly #observer = new MutationObserver((records) => {
    this.#take(records);
    this.analyser.read();
  });

  constructor(
    private readonly inventory: Inventory,
    private readonly analyser: Analyser,
    private readonly sheets: SheetWatch,
  ) {}

  observe(root: Node): void {
    this.#observer.observe(root, EVERYTHING);
  }

  stop(): void {
    this.#observer.disconnect();
  }

  catchUp(): void {
    this.#take(this.#observer.takeRecords());
    if (document.readyState === 'loading') this.checkOpenElements();
  }

  /** Drops the records of the shield's own edits. A custom element may have answered one with changes of its own. */
  ignore(written: Set<ValueNode>): void {
    if (written.size === 0) return;
    const isOwn = ({ type, target, attributeName }: MutationRecord): boolean => {
      const valueNode = type === 'attributes' ? (target as Element).getAttributeNode(attributeName ?? '') : target;
      return type !== 'childList' && written.has(valueNode as ValueNode) && !wasPutBack(valueNode as ValueNode);
    };
    const others = this.#observer.takeRecords().filter((record) => !isOwn(record));
    this.#take(others);
    if (others.length > 0) queueMicrotask(() => this.analyser.read());
  }

  /** The parser attaches a declared shadow root to an element that it has already inserted. */
  checkOpenElements(): void {
    for (const element of this.#open) this.inventory.checkForInnerRoot(element);
    this.#open = [];
    if (document.readyState !== 'loading') return;
    for (let at = document.body?.lastElementChild; at; at = at.lastElementChild) this.#open.push(at);
  }

  #open: Element[] = [];

  #take(records: MutationRecord[]): void {
    if (records.length === 0) return;
    const restyled = new Set<Element>();
    for (const record of records) {
      const { target } = record;
      if (target.nodeType === 1 && !this.inventory.knows(target)) continue;
      const { type } = record;
      if (type === 'childList') this.#takeChildren(record);
      else if (type === 'characterData') {
        this.inventory.edited(target);
        if (target.parentNode) this.sheets.changed(target.parentNode);
      } else if (isElement(target)) {
        if (record.attributeName !== 'style') this.inventory.edited(target);
        if (!isInTemplate(target)) restyled.add(target);
        this.sheets.changed(target);
      }
    }
    for (const element of restyled) {
      let at: Element | null = element;
      for (let step = 0; at && step <= SIBLINGS_RESTYLED; step++, at = at.nextElementSibling)
        this.analyser.restyled(at);
    }
    const isParsing = document.readyState === 'loading';
    const touched = isParsing
      ? restyled
      : records.filter((record) => record.attributeName !== 'style').map((record) => record.target);
    for (const node of touched) this.sheets.touched(node);
    this.analyser.watchlist.disturb();
  }

  #takeChildren({ target, addedNodes, removedNodes }: MutationRecord): void {
    for (let i = 0; i < removedNodes.length; i++) this.inventory.removed(removedNodes[i] as Node);
    for (let i = 0; i < addedNodes.length; i++) this.inventory.added(addedNodes[i] as Node);
    if (!isHolder(target)) return;
    this.inventory.edited(target);
    this.sheets.changed(target);
  }
}
