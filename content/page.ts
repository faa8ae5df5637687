import browser from 'webextension-polyfill';
import type { ShieldOrder } from '../core/model/shield.ts';
import { messageOf } from '../core/util/errors.ts';
import { Analyser, type Changes } from './analysis/analyser.ts';
import { Inventory } from './analysis/inventory.ts';
import { onOverwrite } from './dom/value-node.ts';
import { ChildFrames } from './frames/child-frames.ts';
import { OwnFrame } from './frames/own-frame.ts';
import { Actions } from './gate/actions.ts';
import { LINE } from './hooks/signals.ts';
import { Line } from './line.ts';
import { Reporter } from './report/reporter.ts';
import { restoreTyped } from './shield/fields.ts';
import { currentOrder, hasOrder, receiveOrder } from './shield/order.ts';
import { OwnScripts } from './shield/own-scripts.ts';
import { printable } from './shield/print.ts';
import { Shield } from './shield/shield.ts';
import { onSigned } from './shield/signature.ts';
import { withholdFromSrcdoc } from './shield/srcdoc.ts';
import type { Layout } from './visibility/layout.ts';
import { Painters } from './visibility/painters.ts';
import { SheetIndex } from './visibility/sheet-index.ts';
import { undecided } from './visibility/sight.ts';
import { EventWatch } from './watch/events.ts';
import { MutationWatch } from './watch/mutations.ts';
import { SheetWatch } from './watch/sheets.ts';

const AWAITING_STYLE = undecided('its style sheet has not arrived');
const PUT_BACK = 'The page keeps putting withheld text back.';
/** Most sheets arrive sooner, and doubting all text meanwhile would only cost time. */
const PATIENCE_MS = 1000;

/** Wires the parts that follow one document. */
export class Page {
  readonly reporter: Reporter;
  readonly actions: Actions;
  readonly #analyser: Analyser;
  readonly #inventory: Inventory;
  readonly #mutations: MutationWatch;
  readonly #events: EventWatch;
  readonly #sheets: SheetWatch;
  readonly #ownFrame = new OwnFrame(() => this.#readAll());
  readonly #childFrames = new ChildFrames(() => this.#analyser.read(true));
  readonly #shield = new Shield(currentOrder, () => this.#analyser.read());
  readonly #line = new Line();
  readonly #ownScripts = new OwnScripts();
  readonly #onPaper = matchMedia('print');
  #address = '';
  #failure: string | undefined;

  constructor() {
    const scene = { document, painters: new Painters(), sheets: new SheetIndex(), frame: this.#ownFrame.sight };
    this.#inventory = new Inventory({
      rootFound: (root) => {
        this.#mutations.observe(root);
        if (!root.isConnected) return;
        this.#events.listen(root);
        this.actions.listen(root);
        root.addEventListener('input', restoreTyped, true);
      },
      elementFound: (element, tag) => {
        // `document.open()` drops every listener, and then a new root element arrives.
        if (tag === 'html') this.#listen();
        this.#sheets.found(element, tag);
        this.#childFrames.found(element, tag);
      },
      scriptAdded: (script) => this.#ownScripts.found(script),
      elementLost: (element) => {
        this.#analyser.lost(element);
        this.#sheets.changed(element);
        this.#childFrames.lost(element);
      },
    });
    this.#analyser = new Analyser(scene, this.#inventory, {
      beforeReading: () => this.#catchUp(),
      afterTurnover: () => this.#sheets.flush(),
      doubt: () => (this.#isAwaitingStyle() ? AWAITING_STYLE : undefined),
      whileReading: (layout) => this.#childFrames.tell(layout),
      afterReading: (changes) => this.#act(changes),
      isWithheld: (piece) => this.#shield.withholds(piece),
      failed: (error) => this.#fail(error),
    });
    this.#sheets = new SheetWatch(
      scene.sheets,
      (root) => this.#analyser.restyled(root),
      () => this.#analyser.hasMeasured,
    );
    this.#mutations = new MutationWatch(this.#inventory, this.#analyser, this.#sheets);
    this.#events = new EventWatch(this.#analyser, this.#sheets, this.#inventory);
    this.reporter = new Reporter({
      gaps: () => this.#gaps(),
      withheld: () => this.#shield.counts,
      ordered: (order) => this.obey(order),
      unitOf: (node) => this.#inventory.unitOf(node),
    });
    this.actions = new Actions(
      {
        isGated: () => currentOrder().gated === true || this.reporter.hasUnheardTrap,
        isUnsure: () => this.reporter.hasUnheardText,
        awaitsOrder: () => !hasOrder(),
        holdsUnheardTrap: () => currentOrder().detector && this.reporter.holdsUnheardTrap(),
        isNetworkGated: () => currentOrder().pausesNavigations === true && !browser.extension?.inIncognitoContext,
        report: () => (this.reporter.hasUnheardText ? this.reporter.send() : Promise.resolve(true)),
      },
      this.#line,
    );
  }

  start(): void {
    onOverwrite((valueNode, overwrite) => this.#line.say(LINE.overwrite, overwrite, valueNode));
    onSigned((...pair) => this.#line.say(LINE.standIn, pair));
    this.#line.hear(LINE.isAlive, () => this.#isAliveOrStops());
    this.#line.hear<string>(LINE.isOwnScript, (hash) => this.#ownScripts.has(hash));
    this.#line.open();
    this.#mutations.observe(document);
    this.#listen();
    this.#inventory.added(document);
    this.#analyser.read();
  }

  /** Finishes all pending work. Resolves to whether the background has received the outcome. */
  async flush(): Promise<boolean> {
    this.#inventory.checkAllForInnerRoots();
    this.#analyser.read(true);
    await this.#ownFrame.answered();
    return this.reporter.send();
  }

  measure<Result>(read: (layout: Layout) => Result): Result {
    return this.#analyser.measure(read);
  }

  obey(order: ShieldOrder): void {
    const isNew = receiveOrder(order);
    if (isNew) this.actions.forms.prepare();
    if (isNew && this.#shield.reconsider()) this.#readAll();
  }

  /** Chrome leaves a content script running when its extension is gone. It puts everything back, and stops. */
  #isAliveOrStops(): boolean {
    if (browser.runtime?.id) return true;
    this.obey({ profile: 'relaxed', detector: false });
    this.#analyser.stop();
    this.#mutations.stop();
    return false;
  }

  #act(changes: Changes): void {
    this.#shield.take(changes);
    const written = this.#shield.write();
    this.#mutations.ignore(written);
    this.reporter.take(changes);
  }

  #listen(): void {
    window.addEventListener('input', restoreTyped, true);
    for (const type of ['beforeprint', 'afterprint']) window.addEventListener(type, this.#onPrint, true);
    this.#onPaper.addEventListener('change', this.#onMedium);
    window.addEventListener('mouseover', this.#onHover, { capture: true, passive: true });
    window.addEventListener('resize', this.#onResize);
    this.#events.listen(window);
    this.actions.listen(window);
    this.#childFrames.listen();
    window.addEventListener('readystatechange', this.#onReadyState, true);
    window.addEventListener('pageshow', this.#onPageShow, true);
    window.addEventListener('popstate', this.#onRoute, true);
    (window as { navigation?: EventTarget }).navigation?.addEventListener('currententrychange', this.#onRoute);
  }

  #catchUp(): void {
    this.#mutations.catchUp();
    if (this.#address === location.href) return;
    this.#address = location.href;
    this.#inventory.edited(document);
  }

  #isAwaitingStyle(): boolean {
    return this.#sheets.isAwaiting && (document.readyState !== 'loading' || performance.now() > PATIENCE_MS);
  }

  #readAll(): void {
    this.#analyser.restyled(document);
    this.#analyser.read(true);
  }

  #fail(error: unknown): void {
    this.#failure = `Reading the page failed: ${messageOf(error)}`.slice(0, 200);
    void this.reporter.send();
  }

  #gaps(): string[] {
    const isUnreadable =
      !/html|xml|^text\/|json|javascript|^application\/pdf$/.test(document.contentType) && window === window.top;
    const kind = isUnreadable
      ? `Sightline does not read the contents of ${document.contentType.slice(0, 60)} files in a tab.`
      : undefined;
    return [...this.#analyser.gaps, this.#failure, kind, this.#shield.contest.wasLost ? PUT_BACK : undefined].filter(
      (gap) => gap !== undefined,
    );
  }

  readonly #onReadyState = (): void => {
    if (document.readyState === 'interactive') this.actions.links.noteGivenLinks();
    this.#mutations.checkOpenElements();
    if (this.#sheets.isAwaiting) this.#analyser.restyled(document);
    this.#analyser.watchlist.disturb();
    this.#analyser.read(document.readyState === 'interactive');
    void this.reporter.send();
  };

  readonly #onPrint = (event: Event): void => {
    if (!event.isTrusted) return;
    this.#shield.exempt = event.type === 'beforeprint' ? printable() : undefined;
    if (this.#shield.reconsider()) this.#analyser.read();
  };

  /** An agent can have the page drawn as for print without printing it. */
  readonly #onMedium = (): void => {
    if (!this.#shield.exempt) this.#readAll();
  };

  readonly #onResize = (): void => this.#shield.sizes.releaseAll();

  /** A tooltip is revealed by the pointer. */
  readonly #onHover = (event: Event): void => {
    if (!this.#shield.counts.label) return;
    const pieces = event.composedPath().flatMap((target) => this.#inventory.unitOf(target as Node)?.pieces ?? []);
    if (this.#shield.reconsider(pieces)) this.#analyser.read();
  };

  readonly #onPageShow = (event: PageTransitionEvent): void => {
    withholdFromSrcdoc(this.#shield.withheldTexts());
    if (!event.persisted) return;
    this.reporter.startAgain();
    void this.flush();
  };

  readonly #onRoute = (): void => queueMicrotask(() => this.#analyser.read());
}
