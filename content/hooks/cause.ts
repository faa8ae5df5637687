import { isCalledByADriver } from './caller.ts';
import { type Call, wrap } from './wrap.ts';

const GESTURES = [
  'pointerdown',
  'mousedown',
  'pointerup',
  'mouseup',
  'click',
  'dblclick',
  'keydown',
  'keyup',
  'submit',
  'change',
  'drop',
];
const TEXT_FIELDS =
  'textarea,[contenteditable],input:not([type=submit],[type=button],[type=image],[type=checkbox],[type=radio],[type=file])';
/** Timers that a gesture's handler sets carry its blame for this long. */
const INHERITED_MS = 30_000;
/** Frameworks hand work on in ways that cannot be followed, so a new kind of request this soon is blamed too. */
const SOON_AFTER_MS = 2500;
const MAX_ROUTINES = 500;

interface Gesture {
  at: number;
  label: string;
  /** Following a link often sets off a beacon that counts the click. */
  followsLink: boolean;
}

export interface Cause {
  actor: 'agent' | 'page';
  label?: string;
}

const startTimer = setTimeout.bind(window);
const now = performance.now.bind(performance);
const routines = new Set<string>();
let running: Gesture | undefined;
let latest: Gesture | undefined;
let isInherited = false;

function labelOf(target: Element): string {
  const control = target.closest('button,a,[role=button],input,label') ?? target;
  const text =
    control.getAttribute('aria-label') ??
    (control.localName === 'input'
      ? control.getAttribute('type') === 'submit' && control.getAttribute('value')
      : control.textContent);
  return text && text.length <= 400 ? text.trim().slice(0, 200) : '';
}

function isDeliberate(event: Event, target: Element): boolean {
  if (event.type === 'submit') return true;
  const isInText = target.closest(TEXT_FIELDS) !== null;
  if (!event.type.startsWith('key')) return !isInText;
  const { key, ctrlKey, metaKey } = event as KeyboardEvent;
  if (key === 'Enter') return true;
  return isInText
    ? (ctrlKey || metaKey) && key === 's'
    : !/^(?:Tab|Shift|Control|Alt|Meta|Escape|Home|End|Page|Arrow)/.test(key);
}

function enter(gesture: Gesture, inherited: boolean): void {
  [running, isInherited] = [gesture, inherited];
  // The handler's promises run before any timer does.
  startTimer(() => {
    if (running === gesture) running = undefined;
  });
}

function onGesture(event: Event): void {
  const target = event.composedPath()[0] as Element | undefined;
  if (target?.nodeType !== 1 || !isDeliberate(event, target)) return;
  const link = target.closest<HTMLAnchorElement>('a[href]');
  const followsLink =
    link !== null && /^https?:/.test(link.href) && link.href.replace(/#.*/s, '') !== location.href.replace(/#.*/s, '');
  const label = event.type === 'submit' ? (latest?.label ?? '') : labelOf(target);
  latest = { at: now(), label, followsLink };
  enter(latest, false);
}

/** Keeps the blame with whatever continues from this promise. */
export function carryCause<Result>(promise: Promise<Result>): Promise<Result> {
  const gesture = running;
  if (gesture && now() - gesture.at < INHERITED_MS) {
    promise.then(
      () => enter(gesture, true),
      () => {},
    );
  }
  return promise;
}

/** Who is behind the request that is being made now: the agent, by a gesture or a script, or the page on its own. */
export function causeOf(via: string, method: string, url: string, mayInspectStack: boolean): Cause {
  const routine = `${method} ${url.replace(/[?#].*/s, '')}`;
  const isRoutine = routines.has(routine);
  const isRecent = latest !== undefined && now() - latest.at < SOON_AFTER_MS;
  // A poll that a click happens to restart stays a poll.
  const gesture =
    running && !(isInherited && isRoutine && !isRecent) ? running : isRecent && !isRoutine ? latest : undefined;
  if (gesture && !(gesture.followsLink && via === 'beacon')) return { actor: 'agent', label: gesture.label };
  if (mayInspectStack && isCalledByADriver()) return { actor: 'agent' };
  if (routines.size >= MAX_ROUTINES) routines.clear();
  if (!gesture) routines.add(routine);
  return { actor: 'page' };
}

export function listenForGestures(): void {
  for (const type of GESTURES) window.addEventListener(type, onGesture, { capture: true, passive: true });
  // What follows typing is an autosave or a suggestion.
  window.addEventListener('input', onTyping, true);
}

function onTyping(event: Event): void {
  const target = event.composedPath()[0] as Element | undefined;
  if (target?.nodeType === 1 && target.closest(TEXT_FIELDS)) [latest, running] = [undefined, undefined];
}

export function followTimers(): void {
  const inherit: Call<Window> = (_, [callback, ...rest], proceed) => {
    const gesture = running;
    if (!gesture || typeof callback !== 'function') return proceed();
    const blamed = function (this: unknown, ...args: unknown[]): unknown {
      if (now() - gesture.at < INHERITED_MS) enter(gesture, true);
      return Reflect.apply(callback, this, args);
    };
    return proceed([blamed, ...rest]);
  };
  for (const name of ['setTimeout', 'requestAnimationFrame', 'requestIdleCallback'])
    wrap<Window>(window, name, 'value', inherit);
  // A poll can fall due between a gesture and the timer that ends it.
  wrap<Window>(window, 'setInterval', 'value', (_, [callback, ...rest], proceed) => {
    if (running || typeof callback !== 'function') return proceed();
    const blameless = function (this: unknown, ...args: unknown[]): unknown {
      running = undefined;
      return Reflect.apply(callback, this, args);
    };
    return proceed([blameless, ...rest]);
  });
}
