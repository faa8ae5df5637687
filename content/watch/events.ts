import type { Analyser } from '../analysis/analyser.ts';
import type { Inventory } from '../analysis/inventory.ts';
import { isElement } from '../dom/tree.ts';
import { ANIMATION_STARTED, SHADOW_ATTACHED, SHEET_CHANGED } from '../hooks/signals.ts';
import { noteTyping } from '../passages/typed.ts';
import type { SheetWatch } from './sheets.ts';

/** These may bring watched text into sight, anywhere. */
const MAY_REVEAL = [
  'mouseover',
  'mouseout',
  'pointerdown',
  'pointerup',
  'focusin',
  'focusout',
  'scroll',
  'transitionrun',
  'animationstart',
];
/** These restyle their target, and through sibling rules perhaps more. */
const RESTYLE_TARGET = [
  'change',
  'toggle',
  'slotchange',
  'transitionend',
  'transitioncancel',
  'animationend',
  'animationcancel',
];
const LONGEST_WAIT_FOR_A_FRAME_MS = 250;

/** Follows the changes of sight that make no mutation record. */
export class EventWatch {
  #isPolling = false;
  #isReadingQueued = false;

  constructor(
    private readonly analyser: Analyser,
    private readonly sheets: SheetWatch,
    private readonly inventory: Inventory,
  ) {}

  /** Many events stop at a shadow root, so each root needs its own listeners. Adding them twice does nothing. */
  listen(root: EventTarget): void {
    const options = { capture: true, passive: true };
    for (const type of root === window ? MAY_REVEAL : ['scroll', 'transitionrun', 'animationstart'])
      root.addEventListener(type, this.#onMayReveal, options);
    for (const type of RESTYLE_TARGET) root.addEventListener(type, this.#onRestyle, options);
    for (const type of [SHADOW_ATTACHED, SHEET_CHANGED, ANIMATION_STARTED])
      root.addEventListener(type, this.#onSignal, true);
    root.addEventListener('input', noteTyping, options);
    // An element's load event never reaches the window.
    for (const type of ['load', 'error'])
      (root === window ? document : root).addEventListener(type, this.#onLoad, options);
    if (root !== window) return;
    for (const type of ['resize', 'hashchange']) window.addEventListener(type, this.#onRestyleAll, options);
    document.fonts.addEventListener('loadingdone', this.#onRestyleAll);
  }

  /** An animation reveals text with no event between its start and its end. */
  followAnimations(): void {
    if (this.#isPolling || !this.#animatesWatchedText()) return;
    this.#isPolling = true;
    const poll = (): void => {
      cancelAnimationFrame(frame);
      clearTimeout(timer);
      this.#isPolling = false;
      this.#recheck();
      this.followAnimations();
    };
    const frame = requestAnimationFrame(poll);
    const timer = setTimeout(poll, LONGEST_WAIT_FOR_A_FRAME_MS);
  }

  #animatesWatchedText(): boolean {
    const { units } = this.analyser.watchlist;
    if (units.size === 0 || document.hidden) return false;
    const anchors = [...units].filter((unit) => unit.area).map((unit) => unit.anchor);
    const roots = new Set(anchors.map((anchor) => anchor.getRootNode() as Document));
    return [...roots].some((root) =>
      root.getAnimations?.().some(({ playState, effect, timeline }) => {
        const target =
          playState === 'running' && timeline === document.timeline && (effect as KeyframeEffect | null)?.target;
        return target && anchors.some((anchor) => target.contains(anchor));
      }),
    );
  }

  #recheck(): void {
    this.analyser.watchlist.disturb();
    if (this.analyser.watchlist.isDisturbed) this.analyser.read();
  }

  readonly #onSignal = (event: Event): void => {
    const target = event.target === window ? undefined : (event.target as Element);
    if (!target) this.sheets.ruleChanged((event as CustomEvent<unknown>).detail);
    else if (!isElement(target)) return;
    else if (event.type === SHADOW_ATTACHED) this.inventory.checkForInnerRoot(target);
    else this.analyser.restyled(target);
    if (target && event.type === ANIMATION_STARTED) {
      queueMicrotask(() =>
        target
          .getAnimations()
          .at(-1)
          ?.addEventListener('finish', () => this.#restyleNow(target)),
      );
    }
    if (this.#isReadingQueued) return;
    this.#isReadingQueued = true;
    // The page's script is still running, and will make more changes.
    queueMicrotask(() => {
      this.#isReadingQueued = false;
      this.analyser.read();
      this.followAnimations();
    });
  };

  #restyleNow(root: Node): void {
    this.analyser.restyled(root);
    this.analyser.read();
  }

  readonly #onMayReveal = (event: Event): void => {
    this.#recheck();
    if (event.type === 'transitionrun' || event.type === 'animationstart') this.followAnimations();
  };

  readonly #onRestyle = (event: Event): void => {
    const target = event.target as Node;
    if (!isElement(target)) return;
    const isEnding = /^(?:transition|animation)/.test(event.type);
    const root = isEnding ? target : (target.parentElement ?? target);
    this.analyser.restyled(event.type === 'slotchange' ? ((target.getRootNode() as ShadowRoot).host ?? root) : root);
    if (!isEnding) this.sheets.touched(target);
    this.analyser.read();
  };

  readonly #onLoad = (event: Event): void => {
    const target = event.target as Node;
    if (!isElement(target)) return;
    if (target.localName === 'link' || target.localName === 'style') {
      this.sheets.settled(target);
      this.analyser.read();
    } else if (target.localName === 'img' && event.type === 'load') {
      this.analyser.restyled(target);
      this.analyser.readSoon();
    }
  };

  readonly #onRestyleAll = (): void => this.#restyleNow(document);
}
