import { FormGate } from './forms.ts';
import { Gate, type Standing } from './gate.ts';
import { answerLine } from './line.ts';
import { LinkGate } from './links.ts';

/** Wires everything in a frame that senses actions. */
export class Actions {
  readonly gate: Gate;
  readonly links: LinkGate;
  readonly #forms: FormGate;
  readonly #relisten: () => void;

  constructor(standing: Standing) {
    this.gate = new Gate(standing);
    this.links = new LinkGate(this.gate);
    this.#forms = new FormGate(this.gate);
    this.#relisten = answerLine(this.gate);
  }

  listen(root: EventTarget): void {
    this.#forms.listen(root);
    this.links.listen(root);
    for (const type of ['input', 'change', 'focusout']) root.addEventListener(type, this.gate.onTyping, true);
    if (root === window) this.#relisten();
  }
}
