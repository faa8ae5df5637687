import type { PageRequest } from '../../core/model/page-request.ts';
import { Mailbox } from './mailbox.ts';
import { LINE } from './signals.ts';
import { signal } from './wrap.ts';

const { apply, getOwnPropertyDescriptor } = Reflect;
const { parse, stringify } = JSON;
const readDetail = getOwnPropertyDescriptor(CustomEvent.prototype, 'detail')?.get as () => string | null;

/** A node that is in no document. Only this script and the content script hold it, so no page can speak on it. */
const line = document.createElement('i');
const offer = new MouseEvent(LINE.offer, { relatedTarget: line, cancelable: true });
export const mailbox = new Mailbox(offer);
const waiting = new Map<number, (refusal: string | null) => void>();
let lastId = 0;

/** Listens to the content script. If `listener` returns true, that is the answer yes. */
export function hear<Detail>(type: string, listener: (detail: Detail) => unknown): void {
  line.addEventListener(type, (event) => {
    if (listener(parse(apply(readDetail, event, []) ?? 'null')) === true) event.preventDefault();
  });
}

/** Whether the content script answers yes. */
export const ask = (type: string, detail: unknown = null): boolean => !signal(line, type, stringify(detail));

export function openLine(): void {
  hear<[number, string | null]>(LINE.answer, ([id, refusal]) => {
    waiting.get(id)?.(refusal);
    waiting.delete(id);
  });
  // Either script may start first. Both do before the page's own, and the offer ends once it is taken.
  const makeOffer = (): boolean => window.dispatchEvent(offer);
  if (makeOffer()) window.addEventListener(LINE.wanted, makeOffer, { once: true });
}

/** The task is started or tainted, so every request is judged. */
export const isGated = (): boolean => ask(LINE.isGated);
/** The background has not yet weighed all of the page, so what the agent does is judged in case. */
export const isUnsure = (): boolean => ask(LINE.isUnsure);
/** Another site's private data was typed here. */
export const isLockedDown = (): boolean => ask(LINE.isLockedDown);

/** Resolves once the request may go. Rejects, with the reason, if it may not. */
export function clearance(request: PageRequest): Promise<void> {
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, (refusal) => (refusal === null ? resolve() : reject(new TypeError(refusal))));
    // It is not taken if there is nothing to judge after all, or once the extension is gone.
    if (!ask(LINE.request, [lastId, request]) && waiting.delete(lastId)) resolve();
  });
}
