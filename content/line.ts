import { Mailbox } from './hooks/mailbox.ts';
import { LINE } from './hooks/signals.ts';

/** The content script's end of the private line to the script in the page's world. */
export class Line {
  #line: EventTarget | null = null;
  #mailbox: Mailbox | undefined;
  readonly #listeners: [string, EventListener][] = [];

  /** Call after every `hear`. */
  open(): void {
    const take = (offer: Event): void => {
      offer.preventDefault();
      this.#line = (offer as MouseEvent).relatedTarget;
      this.#mailbox = new Mailbox(offer as MouseEvent);
      for (const [type, listener] of this.#listeners) this.#line?.addEventListener(type, listener);
    };
    window.addEventListener(LINE.offer, take, { once: true });
    window.dispatchEvent(new Event(LINE.wanted));
  }

  /** If `listener` returns true, that is the answer yes. */
  hear<Detail>(type: string, listener: (detail: Detail) => unknown): void {
    const answer = (event: Event): void => {
      if (listener(JSON.parse((event as CustomEvent<string>).detail)) === true) event.preventDefault();
    };
    this.#listeners.push([type, answer]);
  }

  /** The node that came with the message that is being heard. */
  takeNode(): Node | undefined {
    return this.#mailbox?.take();
  }

  /** Returns whether the answer is yes. */
  say(type: string, detail: unknown = null, node?: Node): boolean {
    if (node) this.#mailbox?.put(node);
    const message = new CustomEvent(type, { detail: JSON.stringify(detail), cancelable: true });
    return this.#line?.dispatchEvent(message) === false;
  }
}
