import { Bands } from './bands.ts';
import { type Box, overlaps } from './box.ts';
import { type Layout, onPage } from './layout.ts';
import type { Look } from './look.ts';

/** Up to this many elements are measured afresh in every measuring. */
const FEW = 200;
/** More are measured again only after this many times what it last cost, so that a busy page stays linear. */
const REST_FACTOR = 20;

/** Finds the elements that lie at a place, without a hit test. */
export class BandIndex {
  readonly #members = new Set<Element>();
  readonly #pinned = new Set<Element>();
  readonly #unplaced = new Set<Element>();
  readonly #refresh = (layout: Layout): void => this.#rebuildIfDue(layout);
  #bands = new Bands<Element>();
  #staleAt = 0;

  add(element: Element, look: Look): void {
    this.#members.add(element);
    this.#pinned.delete(element);
    (look.pinned ? this.#pinned : this.#unplaced).add(element);
  }

  delete(element: Element): boolean {
    if (!this.#members.delete(element)) return false;
    this.#pinned.delete(element);
    this.#unplaced.delete(element);
    if (this.#members.size <= FEW) this.#bands = new Bands();
    return true;
  }

  overlapping(layout: Layout, box: Box): Element[] {
    if (this.#members.size === 0) return [];
    layout.once(this.#refresh);
    for (const element of this.#unplaced) this.#bands.add(element, onPage(layout, layout.box(element)));
    this.#unplaced.clear();
    const found = this.#bands.overlapping(onPage(layout, box));
    for (const element of this.#pinned) found.add(element);
    return [...found].filter((element) => this.#members.has(element) && overlaps(layout.box(element), box));
  }

  #rebuildIfDue(layout: Layout): void {
    const start = performance.now();
    if (this.#members.size > FEW && start < this.#staleAt) return;
    this.#bands = new Bands();
    this.#unplaced.clear();
    for (const element of this.#members) {
      if (!this.#pinned.has(element)) this.#bands.add(element, onPage(layout, layout.box(element)));
    }
    this.#staleAt = start + (performance.now() - start) * REST_FACTOR;
  }
}
