/**
 * Firefox's WebDriver gives an agent's script the page's own address, so its stack is like an inline script's. What
 * tells them apart is how the turn began: a page's starts with a script, an event, or something that these scheduled.
 */

import { hasStandIns } from '../dom/stand-ins.ts';
import { after, wrap, wrapConstructor } from './wrap.ts';

export const NAMES_DRIVERS_AFTER_THE_PAGE = navigator.webdriver && navigator.userAgent.includes('Firefox');
/** A turn is followed through so many promises. They all run before the next task, which may be the agent's. */
const PROMISES_FOLLOWED = 32;

type Owner = 'page' | 'agent';

const soon = queueMicrotask.bind(window);
let turn: { owner: Owner } | undefined;
let hasRunModules = false;

/** Whose turn this is, where that is known. */
export function ownerOfTurn(): Owner | undefined {
  if (document.currentScript !== null || window.event !== undefined) return 'page';
  const mayRunModules = !hasRunModules && document.readyState === 'interactive';
  return (
    turn?.owner ?? (mayRunModules && document.querySelector('script[type=module]:not([src])') ? 'page' : undefined)
  );
}

function enter(owner: Owner): void {
  const entered = { owner };
  let promisesLeft = PROMISES_FOLLOWED;
  const countDown = (): void => {
    if (--promisesLeft > 0) soon(countDown);
    else if (turn === entered) turn = undefined;
  };
  turn = entered;
  soon(countDown);
}

/** `isCalledByAgent` reads the stack, so it is asked only while there is something to keep from the agent. */
export function followTurns(isCalledByAgent: () => boolean): void {
  if (!NAMES_DRIVERS_AFTER_THE_PAGE) return;
  const scheduler = (): Owner | undefined => (hasStandIns() && isCalledByAgent() ? 'agent' : ownerOfTurn());
  function continuing(callback: unknown): unknown {
    const owner = typeof callback === 'function' && scheduler();
    if (!owner) return callback;
    return function (this: unknown, ...args: unknown[]): unknown {
      enter(owner);
      return Reflect.apply(callback, this, args);
    };
  }
  function follow(_: unknown, promise: unknown): void {
    const owner = scheduler();
    const resume = (): void => owner && enter(owner);
    if (owner) (promise as Promise<unknown>).then(resume, resume);
  }
  const noteModules = (): void => {
    hasRunModules = true;
  };
  window.addEventListener('DOMContentLoaded', noteModules, true);
  for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestIdleCallback'])
    wrap<Window>(window, name, 'value', (_, [callback, ...rest], proceed) => proceed([continuing(callback), ...rest]));
  after<Window>(window, 'fetch', 'value', follow);
  for (const name of ['json', 'text']) after(Response.prototype, name, 'value', follow);
  for (const name of ['MutationObserver', 'IntersectionObserver', 'ResizeObserver'] as const)
    wrapConstructor(name, ([callback, ...rest], proceed) => proceed([continuing(callback), ...rest]));
}
