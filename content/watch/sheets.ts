import { isElement, isInTemplate, isShadowRoot } from '../dom/tree.ts';
import { type SheetIndex, selectSafely, styleRules } from '../visibility/sheet-index.ts';

/** A sheet with more rules than this restyles its whole tree, which is then cheaper than matching each. */
const FEW_RULES = 40;

const isSheetLink = (element: Element): element is HTMLLinkElement =>
  element.localName === 'link' && (element as HTMLLinkElement).relList?.contains('stylesheet');

function fewSelectorsOf(owner: Element): string[] | undefined {
  const selectors: string[] = [];
  try {
    const rules = (owner as HTMLStyleElement).sheet?.cssRules;
    if (!rules) return [];
    if ([...rules].some((rule) => rule.type === CSSRule.FONT_FACE_RULE || rule.type === CSSRule.KEYFRAMES_RULE))
      return undefined;
    for (const { selector } of styleRules(rules)) {
      if (/:host|::slotted|::part/.test(selector) || selectors.push(selector.replace(/::[\w-]+/g, '')) > FEW_RULES)
        return undefined;
    }
  } catch {
    // Another origin's sheet cannot be read.
    return undefined;
  }
  return selectors;
}

/** Works out what a change to the style sheets, or a rule that acts at a distance, may have restyled. */
export class SheetWatch {
  readonly #changed = new Set<Element>();
  readonly #newSelectors: string[] = [];
  readonly #touchedRoots = new Set<Node>();
  readonly #awaited = new Set<HTMLLinkElement>();
  readonly #applied = new WeakMap<Element, { root: Node; selectors: string[] | undefined }>();

  constructor(
    private readonly index: SheetIndex,
    private readonly restyled: (root: Node) => void,
    /** Whether anything has been measured that a sheet could change. */
    private readonly hasMeasured: () => boolean,
  ) {}

  /** Whether the browser is still waiting for a sheet before it paints. */
  get isAwaiting(): boolean {
    for (const link of this.#awaited) if (link.sheet || !link.isConnected) this.#awaited.delete(link);
    return this.#awaited.size > 0 && document.readyState !== 'complete';
  }

  found(element: Element, tag: string): void {
    if (tag !== 'style' && tag !== 'link') return;
    this.changed(element);
    const blocksPaint = isSheetLink(element) && document.readyState === 'loading' && element.href && !element.disabled;
    if (blocksPaint && !element.relList.contains('alternate') && matchMedia(element.media || 'all').matches)
      this.#awaited.add(element);
  }

  /** A sheet has arrived, or has failed to. */
  settled(node: Node): void {
    if (!this.#isAppliedWhole(node as HTMLStyleElement)) this.changed(node);
    if (this.#awaited.delete(node as HTMLLinkElement) && this.#awaited.size === 0) this.restyled(document);
  }

  changed(node: Node): void {
    if (!isElement(node) || isInTemplate(node)) return;
    if (node.localName === 'style' || isSheetLink(node) || this.#applied.has(node)) this.#changed.add(node);
  }

  /** A sheet was changed through the style API. */
  ruleChanged(selector: unknown): void {
    if (typeof selector === 'string' && this.#newSelectors.length < FEW_RULES) this.#newSelectors.push(selector);
    else this.restyled(document);
  }

  touched(node: Node): void {
    if (!isInTemplate(node)) this.#touchedRoots.add(node.getRootNode());
  }

  flush(): void {
    this.#restyleMatches(document, this.#newSelectors.splice(0));
    for (const owner of this.#changed) {
      const before = this.#applied.get(owner);
      const now = { root: owner.getRootNode(), selectors: fewSelectorsOf(owner) };
      this.#applied.set(owner, now);
      if (this.hasMeasured())
        for (const state of [before, now]) if (state) this.#restyleMatches(state.root, state.selectors);
    }
    this.#changed.clear();
    for (const root of this.#touchedRoots) {
      if (root.isConnected && this.hasMeasured())
        for (const element of this.index.styledFromAfar(root)) this.restyled(element);
    }
    this.#touchedRoots.clear();
  }

  /** A style element fires its load event too, though only its imports can have been late. */
  #isAppliedWhole(owner: HTMLStyleElement): boolean {
    if (owner.localName !== 'style' || !this.#applied.has(owner)) return false;
    return ![...(owner.sheet?.cssRules ?? [])].some((rule) => rule.type === CSSRule.IMPORT_RULE);
  }

  #restyleMatches(root: Node, selectors: string[] | undefined): void {
    if (!root.isConnected) return;
    if (!selectors) this.restyled(isShadowRoot(root) ? root.host : root);
    for (const selector of selectors ?? [])
      for (const element of selectSafely(root as Document, selector)) this.restyled(element);
  }
}
