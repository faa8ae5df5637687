/** What the document holds now, with the shield up. The background asks only when a result or a scan needs it. */

import type { FrameTexts } from '../../core/inbound/page-texts.ts';
import { innerRootOf, isElement, isInTemplate, isText, nextNode } from '../dom/tree.ts';
import { isHolder } from '../passages/read-holder.ts';
import { isOnShow, judgeElement } from '../visibility/judge.ts';
import type { Layout } from '../visibility/layout.ts';

const LABELS = /^(?:alt|title|aria-label|placeholder)$/;

/** The text that a person sees, in lines. */
export function drawnText(layout: Layout, node: Node = document.documentElement, isPreformatted = false): string {
  if (isText(node)) {
    if (node.data.trim() === '' && !isPreformatted) return ' ';
    if (!isOnShow(layout, node)) return '';
    return isPreformatted ? node.data : node.data.replace(/\s+/g, ' ');
  }
  if (isHolder(node) || !isElement(node) || layout.isTooDeep(node)) return '';
  if (node.localName === 'br') return '\n';
  const { display, whiteSpace } = layout.style(node);
  if (display === 'none' || node.localName === 'select') return '';
  const assigned = node.localName === 'slot' ? (node as HTMLSlotElement).assignedNodes() : [];
  const children = assigned.length > 0 ? assigned : [...(innerRootOf(node) ?? node).childNodes];
  const text = children.map((child) => drawnText(layout, child, whiteSpace.startsWith('pre'))).join('');
  if (display === 'table-cell') return `${text}\t`;
  return /^(?:inline|contents|ruby)/.test(display) ? text : `\n${text}\n`;
}

/** All of the document's text, sorted by whether a person sees it. */
export function frameTexts(layout: Layout): FrameTexts {
  const found: FrameTexts = { drawn: [], labels: [document.title, location.href], data: [], scripts: [] };
  const room = { drawn: 1e6, labels: 2e5, data: 1e6, scripts: 2e6 };
  const keep = (list: keyof FrameTexts, text: string): void => {
    if (text.trim() === '' || text.length > room[list]) return;
    room[list] -= text.length;
    found[list].push(text);
  };
  const isDrawn = (element: Element): boolean => !isInTemplate(element) && !judgeElement(layout, element).boxless;
  for (let node: Node | null = document; node; node = nextNode(node)) {
    if (isText(node) && node.data.trim() !== '') {
      keep(
        isHolder(node.parentNode) ? 'scripts' : !isInTemplate(node) && isOnShow(layout, node) ? 'drawn' : 'data',
        node.data,
      );
    } else if (isElement(node)) {
      for (const { name, value } of node.attributes)
        keep(LABELS.test(name) && isDrawn(node) ? 'labels' : 'data', value);
      if (!/^(?:input|textarea)$/.test(node.localName)) continue;
      const isShown = node.checkVisibility({ opacityProperty: true, visibilityProperty: true });
      keep(isShown ? 'labels' : 'data', String((node as HTMLInputElement).value));
    }
  }
  return found;
}
