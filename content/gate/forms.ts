import type { PageRequest } from '../../core/policy/page-request.ts';
import { FORM_SUBMITTING } from '../hooks/signals.ts';
import { describeEntries } from './bodies.ts';
import type { Gate } from './gate.ts';

type Submitter = HTMLButtonElement | null;

// A field named "action" or "submit" hides the form's own property.
const { submit, requestSubmit } = HTMLFormElement.prototype;
const attributeOf = (form: Element, name: string): string | null => Element.prototype.getAttribute.call(form, name);

function destinationOf(form: HTMLFormElement, submitter: Submitter): { method: string; url: URL } | undefined {
  const setting = (name: string): string => submitter?.getAttribute(`form${name}`) ?? attributeOf(form, name) ?? '';
  const method = setting('method').toUpperCase();
  const url = URL.parse(setting('action') || document.URL, document.baseURI);
  if (method === 'DIALOG' || !url || !/^https?:$/.test(url.protocol)) return undefined;
  url.hash = '';
  if (method !== 'POST') url.search = '';
  return { method: method === 'POST' ? method : 'GET', url };
}

function describeForm(form: HTMLFormElement, submitter: Submitter, actor: PageRequest['actor']): PageRequest {
  const { method = 'GET', url } = destinationOf(form, submitter) ?? {};
  const fields = [...(form.getRootNode() as Document).querySelectorAll<HTMLInputElement>('[name]')].filter(
    (field) => field.form === form,
  );
  const types = new Map(fields.map((field) => [field.name, field.type]));
  const data = new FormData(form, submitter?.form === form ? submitter : null);
  const label = (submitter?.localName === 'input' ? submitter.value : submitter?.textContent)?.trim().slice(0, 200);
  return {
    via: 'form',
    method,
    url: url?.href ?? '',
    actor,
    label,
    ...describeEntries(data, (name) => types.get(name)),
  };
}

/** Holds a form at the last moment, after the page's own handlers have had their say, and sends it once it may go. */
export class FormGate {
  #isReplaying = false;

  constructor(private readonly gate: Gate) {}

  listen(root: EventTarget): void {
    root.addEventListener('submit', this.#onSubmit, true);
    root.addEventListener(FORM_SUBMITTING, this.#onCall, true);
  }

  readonly #onSubmit = (event: Event): void => {
    // The page's handlers have run once already.
    if (this.#isReplaying) event.stopImmediatePropagation();
    if (this.#isReplaying || !event.isTrusted || !this.gate.isWatching) return;
    const path = event.composedPath();
    const done = new AbortController();
    const atTheEnd = (heard: Event): void => {
      if (heard !== event || !(event.cancelBubble || event.currentTarget === path.at(-1))) return;
      const submitter = (event as SubmitEvent).submitter as Submitter;
      if (!event.defaultPrevented && this.#hold(event.target as HTMLFormElement, submitter, 'agent'))
        event.preventDefault();
    };
    for (const target of path) target.addEventListener('submit', atTheEnd, { signal: done.signal });
    setTimeout(() => done.abort());
  };

  readonly #onCall = (event: Event): void => {
    const form = event.target as HTMLFormElement;
    const actor = (event as CustomEvent<unknown>).detail === 'page' ? 'page' : 'agent';
    const isHeld =
      form instanceof HTMLFormElement &&
      (actor === 'agent' || this.gate.standing.isGated()) &&
      this.#hold(form, null, actor);
    if (isHeld) event.preventDefault();
  };

  #hold(form: HTMLFormElement, submitter: Submitter, actor: PageRequest['actor']): boolean {
    if (!destinationOf(form, submitter)) return false;
    const parent = form.parentNode;
    const read = (): PageRequest => {
      // Scripts make a form, submit it and take it away again, and only a form in the page can be sent.
      if (!form.isConnected) (parent?.isConnected ? parent : document.documentElement).append(form);
      return describeForm(form, submitter, actor);
    };
    void this.gate.refusalOf(read).then((refusal) => refusal === undefined && this.#replay(form, submitter));
    return true;
  }

  #replay(form: HTMLFormElement, submitter: Submitter): void {
    this.#isReplaying = true;
    try {
      if (submitter?.form === form) requestSubmit.call(form, submitter);
      else submit.call(form);
    } finally {
      this.#isReplaying = false;
    }
  }
}
