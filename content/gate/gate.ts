import browser from 'webextension-polyfill';
import type { Outcome } from '../../core/model/decision.ts';
import type { PageRequest } from '../../core/model/page-request.ts';
import type { GateMessage, GateNews } from '../../core/protocol/gate.ts';
import { MAX_TEXT } from './bodies.ts';
import { Notice } from './notice.ts';

const UNREACHABLE = 'Sightline could not be reached, so nothing was sent.';
const ALREADY_WAITING = 'The same action already waits for the operator.';

export interface Standing {
  isGated(): boolean;
  isUnsure(): boolean;
  /** Whether the background has yet to say how this frame is to be guarded. */
  awaitsOrder(): boolean;
  /** Scores what the background has yet to weigh. */
  holdsUnheardTrap(): boolean;
  /** Whether the network gate pauses this tab's navigations. */
  isNetworkGated(): boolean;
  /** Resolves once the background knows all that the page holds now, or to false if it could not be told. */
  report(): Promise<boolean>;
}

/** Asks the background whether something may leave this frame, and waits for the operator when it says so. */
export class Gate {
  isLockedDown = false;
  readonly #notice = new Notice();
  readonly #waiting = new Map<string, (refusal: string | undefined) => void>();
  readonly #unsentTyping = new Map<EventTarget, string>();
  #typing: Promise<unknown> = Promise.resolve();

  constructor(readonly standing: Standing) {}

  get isWatching(): boolean {
    return this.standing.isGated() || this.standing.isUnsure();
  }

  async judge(request: PageRequest, { isUnderway = false } = {}): Promise<Outcome> {
    const [isReported] = await Promise.all([this.standing.report(), this.#typing]);
    const isGuarded = this.standing.isGated() || (!isReported && this.standing.holdsUnheardTrap());
    // The background would decide without knowing of the trap.
    const mayAsk = isReported || !isGuarded;
    const outcome =
      mayAsk &&
      (await this.#send<Outcome>({ kind: 'gate.judge', request, isLockedDown: this.isLockedDown, isUnderway }));
    if (outcome) return outcome;
    // A page outlives an extension that was switched off, and must not stay mute for that.
    if (!isGuarded || !browser.runtime?.id) return { decision: 'allow' };
    this.#notice.held(undefined, [UNREACHABLE]);
    return { decision: 'deny', reasons: [UNREACHABLE] };
  }

  /** Resolves to the reason for a refusal, once the operator has answered. `first` is an outcome that is known already. */
  async refusalOf(request: PageRequest, first?: Outcome): Promise<string | undefined> {
    for (let outcome = first ?? (await this.judge(request)); ; outcome = await this.judge(request)) {
      if (outcome.decision === 'allow') return undefined;
      if (outcome.decision === 'deny') return `Sightline denied this action. ${outcome.reasons.join(' ')}`;
      const { requestId } = outcome;
      if (this.#waiting.has(requestId)) return ALREADY_WAITING;
      const refusal = await new Promise<string | undefined>((settle) => this.#waiting.set(requestId, settle));
      if (refusal !== undefined) return `Sightline denied this action. ${refusal}`;
    }
  }

  hear(news: GateNews): void {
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
    if ((await this.#send<boolean>({ kind: 'gate.typed', text })) === true) this.isLockedDown = true;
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
