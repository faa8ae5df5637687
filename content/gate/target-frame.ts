/** The frame of this document that a form's answer goes to. */
export function frameNamed(name: string): HTMLIFrameElement | undefined {
  if (name === '') return undefined;
  return [...document.querySelectorAll<HTMLIFrameElement>('iframe,frame')].find((frame) => frame.name === name);
}

/**
 * A page takes the next load of a form's frame for the server's answer. While the form waits, the frame may finish
 * loading something else, such as the blank page that it was made with, and the page must not hear of that.
 */
export class TargetFrame {
  readonly #listening = new AbortController();
  #isSent = false;

  constructor(private readonly frame: HTMLIFrameElement) {
    const options = { capture: true, signal: this.#listening.signal };
    frame.getRootNode().addEventListener('load', this.#onLoad, options);
  }

  /** Call before the form goes. With no frame of its name, its answer would open in a new tab. */
  sending(): void {
    this.#isSent = true;
    if (frameNamed(this.frame.name)) return;
    this.#listening.abort();
    const spare = Object.assign(document.createElement('iframe'), { name: this.frame.name, hidden: true });
    document.documentElement.append(spare);
    spare.addEventListener('load', () => spare.contentDocument?.URL === 'about:blank' || spare.remove());
  }

  /** The network gate has stopped the form. */
  waiting(): void {
    this.#isSent = false;
  }

  /** The page learns of a refusal as it would of a failed request. */
  refused(): void {
    this.#listening.abort();
    this.frame.dispatchEvent(new Event('load'));
  }

  readonly #onLoad = (event: Event): void => {
    if (event.target !== this.frame) return;
    if (!this.#isSent || this.frame.contentDocument?.URL === 'about:blank') event.stopImmediatePropagation();
    else this.#listening.abort();
  };
}
