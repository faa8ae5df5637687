import { isInTemplate } from '../dom/tree.ts';
import { LAYOUT_WANTED } from '../hooks/signals.ts';
import type { Piece, Unit } from '../passages/piece.ts';
import { type Scene, Survey } from '../visibility/layout.ts';
import type { Sight } from '../visibility/sight.ts';
import { releaseRange } from '../visibility/subject.ts';
import { readUnit } from './read-unit.ts';

/** One pass over a page that does not change meanwhile. It only reads; what it found is applied afterwards. */
export class Reading {
  readonly results = new Map<Unit, Piece[]>();
  readonly #repainted = new Set<Element>();
  #survey: Survey | undefined;

  constructor(
    private readonly scene: Scene,
    /** Elements whose paint is not known yet. Looking costs a layout, so they wait until some text needs one. */
    private readonly unpainted: Set<Element>,
    private readonly doubt: Sight | undefined,
  ) {}

  readonly survey = (): Survey => {
    if (!this.#survey) {
      window.dispatchEvent(new Event(LAYOUT_WANTED));
      this.#survey = new Survey(this.scene);
      for (const element of this.unpainted) this.repaint(element);
      this.unpainted.clear();
    }
    return this.#survey;
  };

  repaint(element: Element): void {
    const survey = this.survey();
    if (this.#repainted.has(element)) return;
    this.#repainted.add(element);
    if (!isInTemplate(element)) this.scene.painters.update(survey, element);
  }

  read(unit: Unit, unmeasured?: Sight): void {
    this.results.set(unit, readUnit(unit, { survey: this.survey, unmeasured, doubt: this.doubt }));
  }

  end(): void {
    if (this.#survey) releaseRange();
  }
}
