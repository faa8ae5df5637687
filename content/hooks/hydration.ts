import { isCalledByThePage } from './caller.ts';
import { TEXT_WITHHELD, TRUTH_TOLD, TRUTH_WANTED } from './signals.ts';
import { type Call, signal, wrap } from './wrap.ts';

function isFrameworkNode(node: Node): boolean {
  if ('__VUE__' in window) return true;
  for (let at: Node | null = node; at; at = at.parentNode) {
    if (Object.keys(at).some((key) => key.startsWith('__reactContainer$'))) return true;
  }
  return false;
}

/**
 * React and Vue compare the server's text with their own as they hydrate, and report an error if it differs. They are
 * told the true text, which they hold anyway; the document itself keeps the stand-in.
 */
export function hookHydration(): void {
  let answer: string | undefined;
  const read: Call<Node> = (node, _, proceed) => {
    const value = proceed();
    if (typeof value !== 'string' || !value.includes('\ufeff') || !isFrameworkNode(node) || !isCalledByThePage())
      return value;
    answer = undefined;
    signal(window, TRUTH_WANTED, value);
    return answer ?? value;
  };
  const install = (): void => {
    window.addEventListener(TRUTH_TOLD, (event) => {
      answer = String((event as CustomEvent<unknown>).detail);
    });
    for (const name of ['textContent', 'nodeValue']) wrap(Node.prototype, name, 'get', read);
    wrap<Node>(CharacterData.prototype, 'data', 'get', read);
  };
  window.addEventListener(TEXT_WITHHELD, install, { once: true });
}
