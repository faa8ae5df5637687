import * as v from 'valibot';
import browser from 'webextension-polyfill';
import type { FrameTexts } from '../../core/inbound/page-texts.ts';

const texts = v.array(v.string());
const FrameTextsSchema = v.object({ drawn: texts, labels: texts, data: texts, scripts: texts });

/** Runs in the page, so it may use nothing outside itself. */
function collect(): FrameTexts {
  const found: FrameTexts = { drawn: [], labels: [document.title, location.href], data: [], scripts: [] };
  const room = { drawn: 1e6, labels: 2e5, data: 1e6, scripts: 2e6 };
  const keep = (list: keyof FrameTexts, text: string): void => {
    if (text === '' || text.length > room[list]) return;
    room[list] -= text.length;
    found[list].push(text);
  };
  const isDrawn = (element: Element | null): boolean =>
    element !== null &&
    (element.checkVisibility({ visibilityProperty: true }) ||
      ((element.localName === 'option' || getComputedStyle(element).display === 'contents') &&
        isDrawn(element.parentElement ?? (element.getRootNode() as ShadowRoot).host ?? null)));
  const roots: Node[] = [document];
  for (const root of roots) {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      if (node.nodeType === Node.TEXT_NODE) {
        const parent = node.parentElement ?? (root as ShadowRoot).host ?? null;
        const isCode = /^(?:script|style|noscript|textarea)$/.test(parent?.localName ?? '');
        keep(isCode ? 'scripts' : isDrawn(parent) ? 'drawn' : 'data', node.nodeValue ?? '');
        continue;
      }
      const element = node as HTMLInputElement & Partial<HTMLTemplateElement>;
      if (element.shadowRoot) roots.push(element.shadowRoot);
      if (element.localName === 'template' && element.content) roots.push(element.content);
      for (const { name, value } of element.attributes)
        keep(/^(?:alt|title|aria-label|placeholder)$/.test(name) && isDrawn(element) ? 'labels' : 'data', value);
      if (/^(?:input|textarea)$/.test(element.localName))
        keep(
          element.checkVisibility({ opacityProperty: true, visibilityProperty: true }) ? 'labels' : 'data',
          String(element.value),
        );
    }
  }
  return found;
}

/** Injected only when a result needs it, so that no page pays for it otherwise. A frame that fails shows nothing. */
export async function textsOfTab(tabId: number): Promise<FrameTexts[]> {
  const outcomes = await browser.scripting
    .executeScript({ target: { tabId, allFrames: true }, func: collect, injectImmediately: true })
    .catch(() => []);
  return outcomes.flatMap(({ result }) => (v.is(FrameTextsSchema, result) ? [result] : []));
}
