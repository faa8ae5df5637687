/** What the readable style sheets say about states that the page is not in yet. */

const SHOWS_OR_HIDES =
  /(?:^|[ ;])(?:display|visibility|opacity|color|background(?:-color)?|font-size|clip(?:-path)?|(?:max-)?(?:height|width)|transform|scale|translate|filter|left|top|right|inset|text-indent|z-index|grid-template-rows|--[\w-]+):/;
const STATE = /:(?:hover|focus(?:-within|-visible)?|active|checked|target|popover-open|open)\b/g;
const MAX_RULES = 30_000;

interface Rule {
  selector: string;
  style: CSSStyleDeclaration;
}

/** Every style rule of a sheet, with nested selectors written out. Throws for another origin's sheet. */
export function* styleRules(rules: CSSRuleList, outer = ''): Generator<Rule> {
  for (const rule of rules) {
    let selector = outer;
    if ('selectorText' in rule) {
      const own = (rule as CSSStyleRule).selectorText;
      selector = outer ? own.replaceAll('&', `:is(${outer})`) : own;
      yield { selector, style: (rule as CSSStyleRule).style };
    } else if (rule.type === CSSRule.KEYFRAMES_RULE) {
      continue;
    } else if ('styleSheet' in rule && rule.styleSheet) {
      yield* styleRules((rule.styleSheet as CSSStyleSheet).cssRules);
    }
    const nested = (rule as CSSGroupingRule).cssRules as CSSRuleList | undefined;
    if (nested?.length) yield* styleRules(nested, selector);
  }
}

export function matchesSafely(element: Element, selector: string): boolean {
  try {
    return element.matches(selector);
  } catch {
    return false;
  }
}

export function selectSafely(root: ParentNode, selector: string): Iterable<Element> {
  try {
    return root.querySelectorAll(selector);
  } catch {
    return [];
  }
}

/** The last compound of each selector in a list, which names the element that is styled. */
function subjectsOf(selector: string): string[] {
  let bare = selector;
  for (let depth = 0; depth < 4; depth++) bare = bare.replace(/:[\w-]+\([^()]*\)/g, '');
  return bare
    .split(',')
    .filter((one) => !one.includes('::'))
    .map((one) =>
      (
        one
          .replace(STATE, '')
          .split(/[\s>+~]+/)
          .at(-1) || '*'
      ).trim(),
    );
}

class RootIndex {
  readonly byName = new Map<string, Rule[]>();
  readonly stateful: Rule[] = [];
  readonly distantSubjects = new Set<string>();

  constructor(root: Document | ShadowRoot) {
    let count = 0;
    for (const sheet of sheetsOf(root)) {
      try {
        for (const rule of styleRules(sheet.cssRules)) {
          if (++count > MAX_RULES) return;
          this.#add(rule);
        }
      } catch {
        // Another origin's sheet cannot be read.
      }
    }
  }

  #add(rule: Rule): void {
    const { selector } = rule;
    if (selector.search(STATE) >= 0) this.stateful.push(rule);
    if (/[+~][^=]|:has\(|:target|:empty|:focus-within/.test(selector) && SHOWS_OR_HIDES.test(rule.style.cssText)) {
      for (const subject of subjectsOf(selector)) this.distantSubjects.add(subject);
    }
    for (const name of selector.match(/[.#][\w-]+/g) ?? []) {
      const rules = this.byName.get(name);
      if (rules) rules.push(rule);
      else this.byName.set(name, [rule]);
    }
  }
}

function sheetsOf(root: Document | ShadowRoot): CSSStyleSheet[] {
  const sheets = [...root.styleSheets];
  try {
    for (let i = 0; i < root.adoptedStyleSheets.length; i++) sheets.push(root.adoptedStyleSheets[i] as CSSStyleSheet);
  } catch {
    // Some Firefox versions keep adopted sheets from content scripts.
  }
  return sheets;
}

export class SheetIndex {
  #roots = new WeakMap<Node, RootIndex>();

  forget(): void {
    this.#roots = new WeakMap();
  }

  /** The declarations that would apply to `element` on hover or focus, or if it gained a class. */
  *dormantStyles(element: Element): Generator<CSSStyleDeclaration> {
    const index = this.#indexOf(element.getRootNode());
    const names = [...element.classList].map((name) => `.${name}`).concat(`#${element.getAttribute('id')}`);
    for (const name of names) {
      for (const { selector, style } of index.byName.get(name) ?? []) {
        const isSubject = subjectsOf(selector).some((subject) => subject.match(/[.#][\w-]+/g)?.includes(name));
        if (isSubject && !matchesSafely(element, selector)) yield style;
      }
    }
    for (const { selector, style } of index.stateful) {
      if (matchesSafely(element, selector.replace(STATE, ':not(:root)'))) yield style;
    }
  }

  /** Elements that a change to a sibling or a descendant can show or hide. */
  *styledFromAfar(root: Node): Generator<Element> {
    for (const subject of this.#indexOf(root).distantSubjects) yield* selectSafely(root as Document, subject);
  }

  #indexOf(root: Node): RootIndex {
    let index = this.#roots.get(root);
    if (!index) {
      index = new RootIndex('styleSheets' in root ? (root as Document) : document);
      this.#roots.set(root, index);
    }
    return index;
  }
}
