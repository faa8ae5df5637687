import { elementAt } from '../dom/place.ts';
import { parentOf } from '../dom/tree.ts';

const POINTING_MS = 4000;

function isOnShow(element: Element): boolean {
  const { width, height, right, bottom } = element.getBoundingClientRect();
  const isReachable = right + window.scrollX > 0 && bottom + window.scrollY > 0;
  return (
    width >= 8 &&
    height >= 8 &&
    isReachable &&
    element.checkVisibility({ opacityProperty: true, visibilityProperty: true })
  );
}

/** Outlines the nearest thing on show. An animation does that without touching the page's markup. */
export function pointAt(node: Node): boolean {
  let element = elementAt(node);
  while (element && !isOnShow(element)) {
    const neighbour = element.previousElementSibling ?? element.nextElementSibling;
    const parent = parentOf(element);
    element = neighbour && isOnShow(neighbour) ? neighbour : parent && elementAt(parent);
  }
  element ??= document.body;
  if (!element) return false;
  element.scrollIntoView({ block: 'center', inline: 'nearest' });
  const outline = { outline: '3px solid #d6336c', outlineOffset: '2px' };
  element.animate(
    [outline, { ...outline, offset: 0.8 }, { ...outline, outline: '3px solid transparent' }],
    POINTING_MS,
  );
  return true;
}
