import type { PageRequest } from '../../core/model/page-request.ts';
import { type Entry, entriesOf, fieldsOf, replaceEntries } from '../shield/fields.ts';
import { describeEntries } from './bodies.ts';

export type Submitter = HTMLButtonElement | null;

const XHTML = 'http://www.w3.org/1999/xhtml';
const SETTINGS = ['action', 'method', 'enctype', 'target', 'accept-charset', 'rel'];

// A field named "action" or "submit" hides the form's own property.
export const { submit } = HTMLFormElement.prototype;
const attributeOf = (form: Element, name: string): string | null => Element.prototype.getAttribute.call(form, name);

/** What a form was about to send at one moment. Nothing that the page does afterwards changes it. */
export class Submission {
  /** Unset if it goes to no server. */
  readonly url: URL | undefined;
  readonly method: 'GET' | 'POST';
  readonly target: string;
  /** Set once the browser has listed the form's entries. */
  data: FormData | undefined;
  readonly #settings = new Map<string, string>();
  readonly #types: Map<string, string>;
  readonly #label: string | undefined;

  constructor(
    readonly form: HTMLFormElement,
    readonly submitter: Submitter,
    readonly actor: PageRequest['actor'],
  ) {
    for (const name of SETTINGS) {
      const value = submitter?.getAttribute(`form${name}`) ?? attributeOf(form, name);
      if (value !== null) this.#settings.set(name, value);
    }
    const method = this.#settings.get('method')?.toUpperCase();
    const url = URL.parse(this.#settings.get('action') || document.URL, document.baseURI);
    this.method = method === 'POST' ? method : 'GET';
    this.url = method !== 'DIALOG' && url && /^https?:$/.test(url.protocol) ? url : undefined;
    this.target = this.#settings.get('target') ?? document.querySelector('base[target]')?.getAttribute('target') ?? '';
    this.#types = new Map(fieldsOf(form).map((field) => [field.name, field.type]));
    this.#label = (submitter?.localName === 'input' ? submitter.value : submitter?.textContent)?.trim().slice(0, 200);
  }

  /** The address without what a GET form adds to it. */
  addressOf(url: string | URL): string {
    return String(url).replace(this.method === 'POST' ? /#.*/s : /[?#].*/s, '');
  }

  describe(): PageRequest {
    const { method, actor, url = '', data = new FormData() } = this;
    const payload = describeEntries(data, (name) => this.#types.get(name));
    return { via: 'form', method, url: this.addressOf(url), actor, label: this.#label, ...payload };
  }

  /** Sends it from a form of Sightline's own, since the page's may have been changed, reset or taken away. */
  send(): void {
    const entries: Entry[] = this.data ? entriesOf(this.data) : [];
    const form = document.createElementNS(XHTML, 'form') as HTMLFormElement;
    for (const [name, value] of this.#settings) form.setAttribute(name, value);
    form.setAttribute('action', String(this.url));
    form.hidden = true;
    const fillIn = (event: FormDataEvent): void => {
      if (event.target !== form) return;
      // The page's own listeners have had their turn.
      event.stopImmediatePropagation();
      replaceEntries(event.formData, entries);
    };
    window.addEventListener('formdata', fillIn as EventListener, true);
    document.documentElement.append(form);
    submit.call(form);
    form.remove();
    window.removeEventListener('formdata', fillIn as EventListener, true);
  }
}
