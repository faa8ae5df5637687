import { judgeFrame } from '../visibility/judge.ts';
import type { Layout } from '../visibility/layout.ts';
import { GREETING } from './greeting.ts';

const FRAME_TAGS = new Set(['iframe', 'frame', 'object', 'embed']);

/** Tells each frame of this document how it is shown, and tells it again when that changes. */
export class ChildFrames {
  readonly #elements = new Set<Element>();
  readonly #listening = new Map<Element, { port: MessagePort; told: string }>();

  constructor(private readonly onGreeting: () => void) {}

  found(element: Element, tag: string): void {
    if (FRAME_TAGS.has(tag)) this.#elements.add(element);
  }

  lost(element: Element): void {
    if (!this.#elements.delete(element) || element.isConnected) return;
    this.#listening.get(element)?.port.close();
    this.#listening.delete(element);
  }

  listen(): void {
    window.addEventListener('message', this.#onMessage, true);
  }

  tell(layout: () => Layout): void {
    for (const [element, listener] of this.#listening) {
      const news = JSON.stringify(judgeFrame(layout(), element));
      if (news !== listener.told) listener.port.postMessage(news);
      listener.told = news;
    }
  }

  readonly #onMessage = (event: MessageEvent): void => {
    if (event.data !== GREETING) return;
    event.stopImmediatePropagation();
    const element = [...this.#elements].find((each) => (each as HTMLIFrameElement).contentWindow === event.source);
    const [port] = event.ports;
    if (!element || !port || !event.isTrusted) return;
    this.#listening.set(element, { port, told: '' });
    this.onGreeting();
  };
}
