import { ANIMATION_STARTED, SHADOW_ATTACHED, SHEET_CHANGED } from './signals.ts';
import { after, signal } from './wrap.ts';

/** Reports the ways of changing what is seen that a MutationObserver misses. */
export function hookStyling(): void {
  const sheetChanged = (): boolean => signal(window, SHEET_CHANGED);
  after(Element.prototype, 'attachShadow', 'value', (host) => signal(host, SHADOW_ATTACHED));
  after(Element.prototype, 'animate', 'value', (element) => signal(element, ANIMATION_STARTED));
  after(CSSStyleSheet.prototype, 'insertRule', 'value', (sheet, index) => {
    const rule =
      sheet.ownerNode?.getRootNode() === document ? (sheet.cssRules[index as number] as CSSStyleRule) : undefined;
    signal(window, SHEET_CHANGED, rule?.cssRules?.length ? undefined : rule?.selectorText);
  });
  after(CSSStyleSheet.prototype, 'replace', 'value', (_, done) =>
    (done as Promise<unknown>).then(sheetChanged, () => {}),
  );
  for (const name of ['deleteRule', 'replaceSync', 'addRule', 'removeRule'])
    after(CSSStyleSheet.prototype, name, 'value', sheetChanged);
  for (const name of ['insertRule', 'deleteRule']) after(CSSGroupingRule.prototype, name, 'value', sheetChanged);
  after(StyleSheet.prototype, 'disabled', 'set', sheetChanged);
  after(CSSStyleRule.prototype, 'selectorText', 'set', sheetChanged);
  // What a getter hands out is changed in place, straight afterwards.
  after(CSSStyleRule.prototype, 'style', 'get', sheetChanged);
  for (const part of ['get', 'set'] as const) {
    after(Document.prototype, 'adoptedStyleSheets', part, sheetChanged);
    after(ShadowRoot.prototype, 'adoptedStyleSheets', part, (root) => signal(root.host, SHEET_CHANGED));
  }
}
