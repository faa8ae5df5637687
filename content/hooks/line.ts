import type { PageRequest } from '../../core/policy/page-request.ts';
import { LINE } from './signals.ts';
import { signal } from './wrap.ts';

const { apply, getOwnPropertyDescriptor } = Reflect;
const { parse, stringify } = JSON;
const readDetail = getOwnPropertyDescriptor(CustomEvent.prototype, 'detail')?.get as () => string;

/** A node that is in no document. Only this script and the content script hold it, so no page can speak on it. */
const line = document.createElement('i');
const waiting = new Map<number, (refusal: string | null) => void>();
let lastId = 0;

export function openLine(onReopened: () => void): void {
  line.addEventListener(LINE.answer, (event) => {
    const [id, refusal] = parse(apply(readDetail, event, [])) as [number, string | null];
    waiting.get(id)?.(refusal);
    waiting.delete(id);
  });
  line.addEventListener(LINE.reopened, onReopened);
  // Either script may start first. Both do before the page's own, and the offer ends once it is taken.
  const offer = (): boolean =>
    window.dispatchEvent(new MouseEvent(LINE.offer, { relatedTarget: line, cancelable: true }));
  if (offer()) window.addEventListener(LINE.wanted, offer, { once: true });
}

/** The task is started or tainted, so every request is judged. */
export const isGated = (): boolean => !signal(line, LINE.isGated);
/** The background has not yet weighed all of the page, so what the agent does is judged in case. */
export const isUnsure = (): boolean => !signal(line, LINE.isUnsure);
/** Another site's private data was typed here. */
export const isSealed = (): boolean => !signal(line, LINE.isSealed);

/** Resolves once the request may go. Rejects, with the reason, if it may not. */
export function clearance(request: PageRequest): Promise<void> {
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, (refusal) => (refusal === null ? resolve() : reject(new TypeError(refusal))));
    signal(line, LINE.request, `[${lastId},${stringify(request)}]`);
  });
}
