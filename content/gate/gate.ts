import browser from 'webextension-polyfill';
import type { GateMessage, GateNews } from '../../core/gate-messages.ts';
import type { Outcome } from '../../core/policy/decision.ts';
import type { PageRequest } from '../../core/policy/page-request.ts';
import { MAX_TEXT } from './bodies.ts';
import { Notice } from './notice.ts';

const UNREACHABLE = 'Sightline could not be reached, so nothing was sent.';
const ALREADY_WAITING = 'The same action already waits for the operator.';

export interface Standing {
  isGated(): boolean;
  isUnsure(): boolean;
  /** Resolves once the background knows all that the page holds now. */
  report(): Promise<unknown>;
}

/** Asks the background whether something may leave this frame, and waits for the operator when it says so. */
export class Gate {
  isSealed = false;
  readonly #notice = new Notice();
  readonly #waiting = new Map<string, (refusal: string | undefined) => void>();
  readonly #unsentTyping = new Map<EventTarget, string>();
  #typing: Promise<unknown> = Promise.resolve();

  constructor(readonly standing: Standing) {}

  get isWatching(): boolean {
    return this.standing.isGated() || this.standing.isUnsure();
  }

  /** Resolves to the reason for a refusal. `read` is called again before the answer, so what goes is what was judged. */
  async refusalOf(read: () => PageRequest): Promise<string | undefined> {
    await Promise.all([this.standing.report(), this.#typing]);
    for (;;) {
      const request = read();
      const outcome = await this.#send<Outcome>({ kind: 'gate.judge', request, isSealed: this.isSealed });
      if (outcome?.decision === 'allow') {
        if (JSON.stringify(read()) === JSON.stringify(request)) return undefined;
      } else if (outcome?.decision === 'wait') {
        if (this.#waiting.has(outcome.requestId)) return ALREADY_WAITING;
        const refusal = await new Promise<string | undefined>((settle) => this.#waiting.set(outcome.requestId, settle));
        if (refusal !== undefined) return `Sightline denied this action. ${refusal}`;
      } else if (outcome?.decision === 'deny') return `Sightline denied this action. ${outcome.reasons.join(' ')}`;
      // A page outlives an extension that was switched off, and must not stay mute for that.
      else return this.standing.isGated() && browser.runtime?.id ? UNREACHABLE : undefined;
    }
  }

  hear(news: Exclude<GateNews, { kind: 'frame.link' }>): void {
    if (news.kind === 'frame.held') {
      this.#notice.held(news.requestId, news.reasons);
      return;
    }
    const refusal = news.mayRetry ? undefined : news.reason;
    this.#notice.settled(news.requestId, refusal);
    this.#waiting.get(news.requestId)?.(refusal);
    this.#waiting.delete(news.requestId);
  }

  /** For `input`, `change` and `focusout`. Only under the gate does every keystroke matter. */
  readonly onTyping = (event: Event): void => {
    const field = event.composedPath()[0] as HTMLInputElement | undefined;
    if (!field || (event.type === 'input' && !this.standing.isGated())) return;
    if (
      event.type === 'focusout' ? !field.isContentEditable : /^(?:checkbox|radio|range|select)/.test(field.type ?? '')
    )
      return;
    const text = field.isContentEditable ? field.textContent : field.value;
    if (!text || typeof text !== 'string') return;
    const isQueued = this.#unsentTyping.has(field);
    this.#unsentTyping.set(field, text.slice(0, MAX_TEXT));
    if (!isQueued) this.#typing = this.#typing.then(() => this.#sendTyping(field));
  };

  async #sendTyping(field: EventTarget): Promise<void> {
    const text = this.#unsentTyping.get(field) ?? '';
    this.#unsentTyping.delete(field);
    if ((await this.#send<boolean>({ kind: 'gate.typed', text })) === true) this.isSealed = true;
  }

  async #send<Answer>(message: GateMessage): Promise<Answer | undefined> {
    for (let attempt = 0; attempt < 2; attempt++) {
      try {
        return await browser.runtime.sendMessage(message);
      } catch {
        // The worker may have been stopping just then.
      }
    }
    return undefined;
  }
}
