import type { PageRequest } from '../../core/model/page-request.ts';
import { holdsStandIn } from '../../core/model/shield.ts';
import { LINE } from '../hooks/signals.ts';
import type { Line } from '../line.ts';
import { FormGate } from './forms.ts';
import { Gate, type Standing } from './gate.ts';
import { LinkGate } from './links.ts';

/** Wires everything in a frame that senses actions. */
export class Actions {
  readonly gate: Gate;
  readonly links: LinkGate;
  readonly forms: FormGate;

  constructor(
    standing: Standing,
    private readonly line: Line,
  ) {
    this.gate = new Gate(standing);
    this.links = new LinkGate(this.gate);
    this.forms = new FormGate(this.gate);
    line.hear(LINE.listing, () => this.forms.expectPagesListing());
    line.hear(LINE.isGated, () => standing.isGated());
    line.hear(LINE.isUnsure, () => standing.isUnsure());
    line.hear(LINE.isLockedDown, () => this.gate.isLockedDown);
    line.hear<string>(LINE.submitting, (actor) =>
      this.forms.submitting(line.takeNode() as HTMLFormElement, null, actor === 'page' ? 'page' : 'agent'),
    );
    line.hear<[number, PageRequest]>(LINE.request, ([id, request]) => {
      if (!this.gate.isWatching && !holdsStandIn(JSON.stringify(request))) return false;
      void this.gate.refusalOf(request).then((refusal) => line.say(LINE.answer, [id, refusal ?? null]));
      return true;
    });
  }

  listen(root: EventTarget): void {
    this.forms.listen(root);
    this.links.listen(root);
    for (const type of ['input', 'change', 'focusout']) root.addEventListener(type, this.gate.onTyping, true);
    if (root === window) this.line.say(LINE.reopened);
  }
}
