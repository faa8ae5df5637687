import { isOwnText } from '../dom/own-text.ts';
import { discoverInnerRoot, innerRootOf, isComment, isElement, isInPage, isText, nextNode } from '../dom/tree.ts';
import { trueText } from '../dom/value-node.ts';
import type { Unit } from '../passages/piece.ts';
import { isHolder } from '../passages/read-holder.ts';
import { Runs } from '../passages/runs.ts';
import { MAX_CHARACTERS } from './limits.ts';

export interface InventoryListener {
  rootFound(root: DocumentFragment): void;
  elementFound(element: Element, tag: string): void;
  elementLost(element: Element): void;
  /** Called even for a script that is gone again before the page is next read. */
  scriptAdded?(script: Element): void;
}

/** What has come and gone since the last reading. */
export interface Turnover {
  fresh: Unit[];
  ended: Unit[];
  elements: Element[];
}

/** Keeps the page sorted into units as nodes come and go. It never asks for layout. */
export class Inventory {
  nodeCount = 0;
  characterCount = 0;
  /** Set once any text has been left unread. */
  overflowed = false;
  readonly #runs = new Runs((run) => this.#ended.push(run));
  readonly #carriers = new WeakMap<Node, Unit>();
  readonly #lengths = new WeakMap<Node, number>();
  readonly #parents = new WeakSet<Node>([document]);
  readonly #added = new Set<Node>();
  readonly #changedCarriers = new Set<Node>();
  #ended: Unit[] = [];

  constructor(private readonly listener: InventoryListener) {}

  unitOf(node: Node): Unit | undefined {
    return isText(node) ? this.#runs.of(node) : this.#carriers.get(node);
  }

  /** Most elements carry nothing, and are not worth remembering. */
  remember(unit: Unit): void {
    if (unit.run) return;
    if (unit.pieces.length > 0 || unit.laidOut) this.#carriers.set(unit.anchor, unit);
    else this.#carriers.delete(unit.anchor);
  }

  /** What happens inside a node that is not yet known does not matter: it will be walked as a whole. */
  knows(parent: Node): boolean {
    return this.#parents.has(parent);
  }

  added(root: Node): void {
    this.#added.add(root);
  }

  /** The text of a text node or a comment has changed, or an element's attributes or raw text, or the address. */
  edited(node: Node): void {
    if (isText(node)) this.#sortText(node);
    else if (!isComment(node) || this.#admit(node)) this.#changedCarriers.add(node);
  }

  removed(root: Node): void {
    for (let node: Node | null = root; node; node = nextNode(node, root)) {
      this.nodeCount--;
      this.characterCount -= this.#lengths.get(node) ?? 0;
      this.#lengths.delete(node);
      const unit = this.#carriers.get(node);
      if (unit) this.#ended.push(unit);
      this.#carriers.delete(node);
      if (isText(node)) this.#runs.remove(node);
      else if (isElement(node)) this.listener.elementLost(node);
    }
  }

  /** A shadow root can be attached at any time, and no mutation record says so. */
  checkForInnerRoot(element: Element): void {
    if (innerRootOf(element)) return;
    const root = discoverInnerRoot(element);
    if (!root) return;
    this.#foundRoot(root);
    // Its children are now drawn through the root's slots, if at all.
    this.nodeCount--;
    this.added(element);
  }

  checkAllForInnerRoots(): void {
    for (let node: Node | null = document; node; node = nextNode(node))
      if (isElement(node)) this.checkForInnerRoot(node);
  }

  takeTurnover(): Turnover {
    const elements: Element[] = [];
    const visited = new Set<Node>();
    for (const root of this.#added) {
      if (visited.has(root)) continue;
      if (!isInPage(root)) {
        if (root.nodeName === 'SCRIPT') this.listener.scriptAdded?.(root as Element);
        continue;
      }
      for (let node: Node | null = root; node; node = nextNode(node, root)) {
        if (visited.has(node)) continue;
        visited.add(node);
        this.nodeCount++;
        if (isElement(node)) elements.push(this.#sortElement(node));
        else if (node.nodeType !== 11) this.edited(node);
      }
    }
    this.#added.clear();
    const fresh = this.#runs.regroup();
    for (const anchor of this.#changedCarriers) {
      if (isInPage(anchor)) fresh.push(this.#carriers.get(anchor) ?? { anchor, pieces: [], laidOut: false });
    }
    this.#changedCarriers.clear();
    const ended = this.#ended;
    this.#ended = [];
    return { fresh, ended, elements };
  }

  #sortElement(element: Element): Element {
    const tag = element.localName;
    const root = discoverInnerRoot(element, tag);
    this.#parents.add(element);
    if (root) this.#foundRoot(root);
    if (element.hasAttributes()) this.#changedCarriers.add(element);
    if (tag === 'script') this.listener.scriptAdded?.(element);
    this.listener.elementFound(element, tag);
    return element;
  }

  #foundRoot(root: DocumentFragment): void {
    this.#parents.add(root);
    this.listener.rootFound(root);
  }

  #sortText(node: Text): void {
    const parent = node.parentNode;
    const isRead = /\S/.test(trueText(node)) && !isOwnText(node) && this.#admit(node);
    if (isHolder(parent)) this.#changedCarriers.add(parent);
    else if (isRead) this.#runs.add(node);
    else this.#runs.remove(node);
  }

  #admit(node: CharacterData): boolean {
    const count = this.characterCount + node.length - (this.#lengths.get(node) ?? 0);
    if (count > MAX_CHARACTERS) {
      this.overflowed = true;
      return false;
    }
    this.characterCount = count;
    this.#lengths.set(node, node.length);
    return true;
  }
}
