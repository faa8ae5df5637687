import { LAYOUT_WANTED } from './signals.ts';

/**
 * Chromium checks the pictures and fonts that a layout fetches against the policy of the script that forced it. Forced
 * from the page's own world, it stays under the page's content security policy.
 */
export function layOutOnRequest(): void {
  const { getBoundingClientRect } = Element.prototype;
  const { apply } = Reflect;
  const layOut = (): void => {
    if (document.documentElement) apply(getBoundingClientRect, document.documentElement, []);
  };
  window.addEventListener(LAYOUT_WANTED, layOut, true);
}
