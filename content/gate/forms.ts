import type { Outcome } from '../../core/model/decision.ts';
import type { PageRequest } from '../../core/model/page-request.ts';
import { holdsStandIn } from '../../core/model/shield.ts';
import { fieldsOf, replaceEntries, trueValue, withTrueValues } from '../shield/fields.ts';
import { lookForWorkers, meetsNetworkGate } from './coverage.ts';
import type { Gate } from './gate.ts';
import { Submission, type Submitter, submit } from './submission.ts';
import { frameNamed, TargetFrame } from './target-frame.ts';

/** A form's navigation reaches the network gate sooner than this, unless the page asks the person whether to leave. */
const UNDERWAY_MS = 120_000;

interface Underway {
  submission: Submission;
  frame: TargetFrame | undefined;
}

function targetOf({ target }: Submission): TargetFrame | undefined {
  const frame = frameNamed(target);
  return frame && new TargetFrame(frame);
}

/**
 * Lets a form go in its own turn wherever it can: unjudged while nothing is known against the page, and otherwise to be
 * judged when the network gate has paused it. Any other is stopped after the page's handlers, and sent once it may go.
 */
export class FormGate {
  readonly #underway = new Set<Underway>();
  /** The form whose entries the browser is about to list for sending. */
  #sending: Submission | undefined;
  #latestSubmit: Event | undefined;
  /** A form whose entries were just listed with stand-ins, for someone who is not the page. */
  #listedUntrue: HTMLFormElement | undefined;
  #isListedByPage = false;

  constructor(private readonly gate: Gate) {}

  listen(root: EventTarget): void {
    root.addEventListener('submit', this.#onSubmit, true);
    root.addEventListener('formdata', this.#onFormData, true);
    if (root !== window) return;
    root.addEventListener('focusin', this.prepare, true);
    (window as { navigation?: EventTarget }).navigation?.addEventListener('navigate', this.#onNavigate);
  }

  readonly prepare = (): void => {
    if (this.gate.standing.isNetworkGated()) lookForWorkers();
  };

  expectPagesListing(): void {
    this.#isListedByPage = true;
  }

  /** Returns whether the browser must not send the form now. */
  submitting(form: HTMLFormElement, submitter: Submitter, actor: PageRequest['actor']): boolean {
    const submission = new Submission(form, submitter, actor);
    const { standing } = this.gate;
    this.#sending = submission;
    setTimeout(() => {
      if (this.#sending === submission) this.#sending = undefined;
    });
    if (!submission.url || !form.isConnected) return false;
    const losesText = fieldsOf(form).some((field) => holdsStandIn(field.value ?? '') && holdsStandIn(trueValue(field)));
    const isInDoubt = (): boolean => actor === 'agent' && (standing.awaitsOrder() || standing.holdsUnheardTrap());
    if (!losesText && !standing.isGated() && !isInDoubt()) return false;
    if (standing.isNetworkGated() && meetsNetworkGate(submission)) {
      const underway = { submission, frame: targetOf(submission) };
      underway.frame?.sending();
      this.#underway.add(underway);
      setTimeout(() => this.#underway.delete(underway), UNDERWAY_MS);
      return false;
    }
    submission.data = new FormData(form, submitter?.form === form ? submitter : null);
    void this.#sendWhenCleared(submission, targetOf(submission));
    return true;
  }

  /** Whether a navigation is that of a form of this frame. */
  isUnderway(method: string, url: string): boolean {
    return this.#find(method, url) !== undefined;
  }

  /** For a form that the network gate has paused. Resolves to this page's address if it may go on. */
  async judgeUnderway(method: string, url: string): Promise<string | false> {
    const underway = this.#find(method, url);
    if (!underway) return false;
    this.#underway.delete(underway);
    const { submission, frame } = underway;
    const outcome = await this.gate.judge(submission.describe(), { isUnderway: true });
    if (outcome.decision === 'allow') return location.href;
    // Firefox does not tell a driver of a navigation that an extension cancels, and the driver then hangs.
    if (!frame && navigator.userAgent.includes('Firefox')) window.stop();
    frame?.waiting();
    void this.#sendWhenCleared(submission, frame, outcome);
    return false;
  }

  /** A later form takes the place of an earlier one that has not left yet. */
  #find(method: string, url: string): Underway | undefined {
    return [...this.#underway].findLast(
      ({ submission: each }) =>
        each.data && each.method === method && each.addressOf(url) === each.addressOf(each.url ?? ''),
    );
  }

  async #sendWhenCleared(submission: Submission, frame: TargetFrame | undefined, first?: Outcome): Promise<void> {
    if ((await this.gate.refusalOf(submission.describe(), first)) !== undefined) return frame?.refused();
    frame?.sending();
    submission.send();
  }

  readonly #onSubmit = (event: Event): void => {
    if (!event.isTrusted) return;
    this.#latestSubmit = event;
    const path = event.composedPath();
    const done = new AbortController();
    const atTheEnd = (heard: Event): void => {
      if (heard !== event || event.defaultPrevented || !(event.cancelBubble || event.currentTarget === path.at(-1)))
        return;
      done.abort();
      const submitter = (event as SubmitEvent).submitter as Submitter;
      if (this.submitting(event.target as HTMLFormElement, submitter, 'agent')) event.preventDefault();
    };
    for (const target of path) target.addEventListener('submit', atTheEnd, { signal: done.signal });
    setTimeout(() => done.abort());
  };

  /** The server and the page get the true values of withheld fields. An agent's own `FormData` does not. */
  readonly #onFormData = (event: Event): void => {
    if (!event.isTrusted) return;
    const { formData } = event as FormDataEvent;
    const form = event.target as HTMLFormElement;
    const latest = this.#latestSubmit;
    // A handler can keep the submit event from `atTheEnd`.
    const followsSubmit = latest?.eventPhase === Event.NONE && !latest.defaultPrevented;
    const sending = this.#sending?.form === form ? this.#sending : undefined;
    if (sending) sending.data = formData;
    if (followsSubmit) this.#latestSubmit = undefined;
    this.#sending = undefined;
    const entries = withTrueValues(form, formData);
    const isTold = entries && (sending || followsSubmit || this.#isListedByPage);
    this.#isListedByPage = false;
    if (isTold) replaceEntries(formData, entries);
    this.#listedUntrue = entries && !isTold ? form : undefined;
  };

  /** An isolated world's `submit()` passes no hook, and shows itself only now. It is sent again, with the true values. */
  readonly #onNavigate = (event: Event): void => {
    const form = this.#listedUntrue;
    this.#listedUntrue = undefined;
    if (!form || (event as { sourceElement?: Element }).sourceElement !== form || !event.cancelable) return;
    event.preventDefault();
    setTimeout(() => this.submitting(form, null, 'agent') || submit.call(form));
  };
}
