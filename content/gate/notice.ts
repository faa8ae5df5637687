import { markAsOwn } from '../dom/own-text.ts';

const DENIAL_SHOWN_MS = 30_000;
const STYLE =
  'all:initial;position:fixed;z-index:2147483647;top:12px;right:12px;max-width:360px;padding:12px 16px;border-radius:8px;border-left:4px solid #f0b429;background:#16212b;color:#fff;font:14px/1.45 system-ui,sans-serif;box-shadow:0 4px 16px #0005;pointer-events:none';

/** Says in the page, where an agent can read it, that an action is held. It has no control: nothing is approved here. */
export class Notice {
  readonly #waiting = new Map<string, string>();
  #element: HTMLElement | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  held(requestId: string | undefined, [reason = '']: string[]): void {
    if (requestId) this.#waiting.set(requestId, reason);
    this.#show(requestId ? undefined : reason);
  }

  settled(requestId: string, refusal: string | undefined): void {
    if (this.#waiting.delete(requestId)) this.#show(refusal);
  }

  #show(refusal: string | undefined): void {
    clearTimeout(this.#timer);
    this.#element?.remove();
    const reason = [...this.#waiting.values()].at(-1);
    const waits =
      reason !== undefined &&
      `Sightline is holding an action: it waits for the operator to approve it in the toolbar popup. ${reason}`;
    const text = refusal === undefined ? waits : `Sightline denied an action, and nothing was sent. ${refusal}`;
    if (!text) return;
    this.#element = document.createElementNS('http://www.w3.org/1999/xhtml', 'div');
    this.#element.role = 'alert';
    this.#element.style.cssText = STYLE.replace(/;|$/g, '!important;');
    this.#element.append(markAsOwn(new Text(text)));
    (document.body ?? document.documentElement).append(this.#element);
    if (refusal !== undefined) this.#timer = setTimeout(() => this.#show(undefined), DENIAL_SHOWN_MS);
  }
}
