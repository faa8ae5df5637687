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
export function* styleRules(rules: Iterable<CSSRule>, outer = ''): Generator<Rule> {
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

class OneSheet {
  readonly byName = new Map<string, Rule[]>();
  readonly stateful: Rule[] = [];
  readonly distantSubjects = new Set<string>();
  #indexed = 0;

  /** Styling libraries append rules one by one, so only the new ones are read. */
  catchUp(sheet: CSSStyleSheet): void {
    try {
      const rules = sheet.cssRules;
      for (; this.#indexed < Math.min(rules.length, MAX_RULES); this.#indexed++) {
        for (const rule of styleRules([rules[this.#indexed] as CSSRule])) this.#add(rule);
      }
    } catch {
      // Another origin's sheet cannot be read.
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
  readonly #sheets = new WeakMap<CSSStyleSheet, OneSheet>();

  /** The declarations that would apply to `element` on hover or focus, or if it gained a class. */
  *dormantStyles(element: Element): Generator<CSSStyleDeclaration> {
    const names = [...element.classList].map((name) => `.${name}`).concat(`#${element.getAttribute('id')}`);
    for (const index of this.#indexesOf(element.getRootNode())) {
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
  }

  /** Elements that a change to a sibling or a descendant can show or hide. */
  *styledFromAfar(root: Node): Generator<Element> {
    const subjects = new Set(this.#indexesOf(root).flatMap((index) => [...index.distantSubjects]));
    // `:is` forgives a selector that does not parse, and one pass over the tree serves them all.
    if (subjects.size > 0) yield* selectSafely(root as Document, `:is(${[...subjects].join()})`);
  }

  #indexesOf(root: Node): OneSheet[] {
    return sheetsOf('styleSheets' in root ? (root as Document) : document).map((sheet) => {
      const index = this.#sheets.get(sheet) ?? new OneSheet();
      this.#sheets.set(sheet, index);
      index.catchUp(sheet);
      return index;
    });
  }
}
