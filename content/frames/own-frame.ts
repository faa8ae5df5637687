import { judgeFrame } from '../visibility/judge.ts';
import { type FrameSight, Layout } from '../visibility/layout.ts';
import { Painters } from '../visibility/painters.ts';
import { SheetIndex } from '../visibility/sheet-index.ts';
import { camouflaged, SEEN, undecided } from '../visibility/sight.ts';
import { GREETING } from './greeting.ts';

const SMALLEST_FRAME_PX = 12;
const LONGEST_WAIT_MS = 1000;

/** What can be known at once. A frame of the same origin can look at its own element. */
function estimate(view: Window): FrameSight {
  if (view.parent === view) return { sight: SEEN };
  const element = view.frameElement;
  if (element) {
    const scene = { document: element.ownerDocument, painters: new Painters(), sheets: new SheetIndex() };
    return judgeFrame(new Layout({ ...scene, frame: () => estimate(view.parent) }), element);
  }
  if (Math.min(view.innerWidth, view.innerHeight) < SMALLEST_FRAME_PX)
    return { sight: camouflaged('in a frame of no size') };
  return { sight: undecided('in a frame whose place is not known') };
}

/** How the page around this frame shows it. The frame asks only once it has text to judge. */
export class OwnFrame {
  #known: FrameSight | undefined;
  #port: MessagePort | undefined;
  #answer: Promise<unknown> | undefined;

  constructor(private readonly onChange: () => void) {}

  readonly sight = (): FrameSight => {
    if (!this.#known) {
      this.#known = estimate(window);
      if (window.parent !== window) this.#answer = this.#ask();
    }
    return this.#known;
  };

  /** Resolves once the parent has answered, or has had its time. */
  async answered(): Promise<void> {
    await this.#answer;
  }

  #ask(): Promise<unknown> {
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    window.parent.postMessage(GREETING, '*', [port2]);
    return new Promise((resolve) => {
      setTimeout(resolve, LONGEST_WAIT_MS);
      // Only the parent's content script holds the other port: it takes the greeting before the page can.
      this.#port?.addEventListener('message', ({ data }) => {
        if (typeof data === 'string' && data !== JSON.stringify(this.#known)) {
          this.#known = JSON.parse(data) as FrameSight;
          this.onChange();
        }
        resolve(undefined);
      });
      port1.start();
    });
  }
}
