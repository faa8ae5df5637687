import { elementAt } from '../dom/place.ts';
import type { Piece } from '../passages/piece.ts';
import { matchesSafely, styleRules } from '../visibility/sheet-index.ts';

const BY_MEDIUM = /\b(?:print|screen)\b/;
const MAY_SHOW =
  /(?:^|[ ;])(?:opacity|color|font-size|clip|position|left|top|(?:max-)?height|width|overflow|transform|text-indent)[\w-]*:/;
const PRINTED_CARRIERS = new Set(['text', 'alt', 'title']);

function dependsOnMedium(style: CSSStyleDeclaration): boolean {
  for (let rule = style.parentRule; rule; rule = rule.parentRule) {
    const media = (rule as CSSMediaRule).media ?? (rule.parentRule ? undefined : rule.parentStyleSheet?.media);
    if (BY_MEDIUM.test(media?.mediaText ?? '')) return true;
  }
  return false;
}

/** The selectors whose elements may look different on paper. A sheet that cannot be read may hold any. */
function selectorsByMedium(root: Document | ShadowRoot): { selectors: string[]; isComplete: boolean } {
  const selectors: string[] = [];
  let isComplete = true;
  for (const sheet of [...root.styleSheets, ...Array.from(root.adoptedStyleSheets ?? [])]) {
    try {
      for (const { selector, style } of styleRules(sheet.cssRules))
        if (dependsOnMedium(style) && MAY_SHOW.test(style.cssText)) selectors.push(selector);
    } catch {
      isComplete = false;
    }
  }
  return { selectors, isComplete };
}

/**
 * Returns a test of which pieces go back for one printing. The page cannot be measured as it is printed, and an agent
 * can print too, so text that would be on the paper unseen stays withheld.
 */
export function printable(): (piece: Piece) => boolean {
  const byRoot = new Map<Node, ReturnType<typeof selectorsByMedium>>();
  return ({ carrier, sight, spans, flagged }) => {
    const element = spans[0] && elementAt(spans[0].valueNode);
    if (!element?.isConnected || !PRINTED_CARRIERS.has(carrier)) return false;
    if (carrier !== 'text') return !flagged;
    const root = element.getRootNode() as Document;
    const { selectors, isComplete } = byRoot.get(root) ?? selectorsByMedium(root);
    byRoot.set(root, { selectors, isComplete });
    // What is not drawn at all is either shown by a rule for print, or left off the paper.
    if (!element.checkVisibility({ visibilityProperty: true }) || sight.boxless) return true;
    if (!isComplete && !flagged) return true;
    for (let at: Element | null = element; at && at !== document.body; at = at.parentElement)
      for (const selector of selectors) if (matchesSafely(at, selector)) return true;
    return false;
  };
}
