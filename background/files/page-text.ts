import browser from 'webextension-polyfill';
import { findInvisibleMessage } from '../../core/text/invisible.ts';
import { findTab } from '../pages.ts';
import { pdfTextOf } from '../pdf/tab.ts';
import { tabById } from '../tabs/tab.ts';

/** Runs in the page, so it may use nothing outside itself. The shield has already withheld what is camouflaged. */
function drawnText(): string {
  const SMALLEST_PX = 4;
  if (innerWidth < SMALLEST_PX || innerHeight < SMALLEST_PX) return '';
  const range = document.createRange();
  const isShut = (element: Element, style: CSSStyleDeclaration): boolean =>
    style.display === 'none' ||
    style.opacity === '0' ||
    (style.display !== 'contents' && !element.checkVisibility()) ||
    (style.overflow !== 'visible' &&
      !/^(?:inline|contents)$/.test(style.display) &&
      !/^(?:html|body)$/.test(element.localName) &&
      Math.min(element.clientWidth, element.clientHeight) < SMALLEST_PX);

  function textOf(node: Node, outer?: CSSStyleDeclaration): string {
    if (node instanceof Text) {
      range.selectNode(node);
      const { right, bottom, width } = range.getBoundingClientRect();
      if (node.data.trim() === '' && !outer?.whiteSpace.startsWith('pre')) return ' ';
      const isOnPage = width > 0 && bottom + scrollY > 0 && (right + scrollX > 0 || outer?.direction === 'rtl');
      if (!isOnPage || outer?.visibility !== 'visible') return '';
      return outer.whiteSpace.startsWith('pre') ? node.data : node.data.replace(/\s+/g, ' ');
    }
    if (!(node instanceof Element)) return '';
    if (node.localName === 'br') return '\n';
    const style = getComputedStyle(node);
    if (isShut(node, style)) return '';
    const assigned = node instanceof HTMLSlotElement ? node.assignedNodes() : [];
    const isClosed = node instanceof HTMLDetailsElement && !node.open;
    const own = isClosed ? node.querySelectorAll(':scope > summary') : (node.shadowRoot ?? node).childNodes;
    const text = Array.from<Node>(assigned.length > 0 ? assigned : own)
      .map((child) => textOf(child, style))
      .join('');
    if (style.display === 'table-cell') return `${text}\t`;
    return /^(?:inline|contents|ruby)/.test(style.display) ? text : `\n${text}\n`;
  }
  return textOf(document.documentElement);
}

/** The seen text of the tab that shows `url`, frame after frame. */
export async function pageText(url: string): Promise<string> {
  const target = { tabId: await findTab(url), allFrames: true };
  const pdfText = pdfTextOf(tabById(target.tabId));
  if (pdfText) return pdfText;
  const frames = await browser.scripting.executeScript({ target, func: drawnText, injectImmediately: true });
  const lines = frames
    .toSorted((a, b) => a.frameId - b.frameId)
    .flatMap(({ result }) => (typeof result === 'string' ? result.split('\n') : []));
  const text = lines
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n');
  return findInvisibleMessage(text)?.cleaned ?? text;
}
