import { TEXT_WITHHELD, TRUTH_TOLD, TRUTH_WANTED } from './signals.ts';
import { type Call, signal, wrap } from './wrap.ts';

const STACK_FRAMES = 200;

function isFrameworkNode(node: Node): boolean {
  if ('__VUE__' in window) return true;
  for (let at: Node | null = node; at; at = at.parentNode) {
    if (Object.keys(at).some((key) => key.startsWith('__reactContainer$'))) return true;
  }
  return false;
}

/** Code that a driver evaluates has no address in Chromium. In Firefox it has the page's, but runs in no script or event. */
function isCalledByThePage(): boolean {
  const { stackTraceLimit } = Error;
  if (stackTraceLimit !== undefined) Error.stackTraceLimit = STACK_FRAMES;
  const frames = (new Error().stack ?? '').split('\n').filter((line) => /:\d+:\d+\)?$/.test(line));
  if (stackTraceLimit !== undefined) Error.stackTraceLimit = stackTraceLimit;
  const outermost = /(?:^ {4}at (?:async )?|\(|@)((?:https?|blob):[^ ]*?):\d+:\d+\)?$/.exec(frames.at(-1) ?? '')?.[1];
  if (!outermost) return false;
  const isOwnFile = outermost !== document.baseURI && outermost !== location.href.replace(/#.*/s, '');
  return isOwnFile || document.currentScript !== null || window.event !== undefined;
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
