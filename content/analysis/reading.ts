import { isInTemplate } from '../dom/tree.ts';
import { LAYOUT_WANTED } from '../hooks/signals.ts';
import type { Piece, Unit } from '../passages/piece.ts';
import { Layout, type Scene } from '../visibility/layout.ts';
import type { Sight } from '../visibility/sight.ts';
import { releaseRange } from '../visibility/subject.ts';
import { readUnit } from './read-unit.ts';

/** One pass over a page that does not change meanwhile. It only reads; what it found is applied afterwards. */
export class Reading {
  readonly results = new Map<Unit, Piece[]>();
  readonly #repainted = new Set<Element>();
  #layout: Layout | undefined;

  constructor(
    private readonly scene: Scene,
    /** Elements whose paint is not known yet. Looking costs a layout, so they wait until some text needs one. */
    private readonly unpainted: Set<Element>,
    private readonly doubt: Sight | undefined,
  ) {}

  readonly layout = (): Layout => {
    if (!this.#layout) {
      window.dispatchEvent(new Event(LAYOUT_WANTED));
      this.#layout = new Layout(this.scene);
      for (const element of this.unpainted) this.repaint(element);
      this.unpainted.clear();
    }
    return this.#layout;
  };

  repaint(element: Element): void {
    const layout = this.layout();
    if (this.#repainted.has(element)) return;
    this.#repainted.add(element);
    if (!isInTemplate(element)) this.scene.painters.update(layout, element);
  }

  read(unit: Unit, unmeasured?: Sight): void {
    this.results.set(unit, readUnit(unit, { layout: this.layout, unmeasured, doubt: this.doubt }));
  }

  end(): void {
    if (this.#layout) releaseRange();
  }
}
