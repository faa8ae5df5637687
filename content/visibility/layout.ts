import { renderedParent } from '../dom/tree.ts';
import { type Box, shift, toBox } from './box.ts';
import type { Colour } from './colour.ts';
import { type Look, readLook } from './look.ts';
import type { Painters } from './painters.ts';
import type { SheetIndex } from './sheet-index.ts';
import type { Sight } from './sight.ts';

export const MAX_DEPTH = 1000;

/** How the page around a frame shows that frame. */
export interface FrameSight {
  sight: Sight;
  /** The colour behind the frame, where it is known. */
  backdrop?: Colour | undefined;
}

/** What lasts between surveys of one document. */
export interface Scene {
  document: Document;
  painters: Painters;
  sheets: SheetIndex;
  frame(): FrameSight;
}

/** One look at the page. Everything that it reads is cached, so it must not outlive a change to the page. */
export class Layout {
  readonly #looks = new Map<Element, Look>();
  readonly #styles = new Map<Element, CSSStyleDeclaration>();
  readonly #depths = new Map<Element, number>();
  readonly #boxes = new Map<Element, Box>();
  readonly #memos = new Map<unknown, unknown>();

  constructor(readonly scene: Scene) {}

  look(element: Element): Look {
    const known = this.#looks.get(element);
    if (known) return known;
    const unread: Element[] = [];
    let parent: Look | undefined;
    for (let at = renderedParent(element); at; at = renderedParent(at)) {
      parent = this.#looks.get(at);
      if (parent) break;
      unread.push(at);
    }
    for (const ancestor of unread.reverse()) parent = this.#read(ancestor, parent);
    return this.#read(element, parent);
  }

  /** Asks the browser nothing: each question about a very deep element costs it a walk to the root. */
  isTooDeep(element: Element): boolean {
    const unknown: Element[] = [];
    let depth: number | undefined;
    for (let at: Element | null = element; at && depth === undefined; at = renderedParent(at)) {
      depth = this.#depths.get(at);
      if (depth === undefined) unknown.push(at);
    }
    depth ??= 0;
    for (let i = unknown.length - 1; i >= 0; i--) this.#depths.set(unknown[i] as Element, ++depth);
    return depth > MAX_DEPTH;
  }

  style(element: Element): CSSStyleDeclaration {
    let style = this.#styles.get(element);
    if (!style) {
      style = getComputedStyle(element);
      this.#styles.set(element, style);
    }
    return style;
  }

  box(element: Element): Box {
    let box = this.#boxes.get(element);
    if (!box) {
      box = toBox(element.getBoundingClientRect());
      this.#boxes.set(element, box);
    }
    return box;
  }

  /** Runs `compute` once in this layout. */
  once<Result>(compute: (layout: Layout) => Result): Result {
    if (!this.#memos.has(compute)) this.#memos.set(compute, compute(this));
    return this.#memos.get(compute) as Result;
  }

  #read(element: Element, parent: Look | undefined): Look {
    const look = readLook(element, this.style(element), parent);
    this.#looks.set(element, look);
    return look;
  }
}

export interface Viewport {
  box: Box;
  /** All that scrolling can bring into the viewport. */
  reach: Box;
  scrollX: number;
  scrollY: number;
  locksSideways: boolean;
}

export function readViewport(layout: Layout): Viewport {
  const { documentElement, body, scrollingElement } = layout.scene.document;
  const { innerWidth, innerHeight, scrollX, scrollY } = layout.scene.document.defaultView ?? window;
  const { scrollWidth, scrollHeight } = scrollingElement ?? documentElement;
  const rootStyles = [documentElement, body ?? documentElement].map((element) => layout.look(element).style);
  const growsLeft = rootStyles.some((style) => style.direction === 'rtl' || style.writingMode === 'vertical-rl');
  const width = Math.max(scrollWidth, innerWidth);
  const left = (growsLeft ? innerWidth - width : 0) - scrollX;
  return {
    box: { left: 0, top: 0, right: innerWidth, bottom: innerHeight },
    reach: { left, right: left + width, top: -scrollY, bottom: Math.max(scrollHeight, innerHeight) - scrollY },
    scrollX,
    scrollY,
    locksSideways: rootStyles.some((style) => style.overflowX === 'hidden' || style.overflowX === 'clip'),
  };
}

/** A box in the page's coordinates, which scrolling does not change. */
export function onPage(layout: Layout, box: Box): Box {
  const { scrollX, scrollY } = layout.once(readViewport);
  return shift(box, scrollX, scrollY);
}
