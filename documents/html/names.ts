const XHTML = 'http://www.w3.org/1999/xhtml';
const PLAIN = /^(?!xmlns$)[a-z_][\w.-]*$/i;

/** Makes nodes under any name that the HTML parser accepts, so that a style's selector finds them as in a page. */
export class NodeMaker {
  readonly #parsed = new Map<string, Element | null>();

  constructor(private readonly page: Document) {}

  element(namespace: string, name: string): Element {
    if (PLAIN.test(name)) return this.page.createElementNS(namespace, name);
    const element = this.#parse(namespace === XHTML ? `<${name}>` : `<svg><${name}>`);
    return element ? this.page.importNode(element) : this.page.createElementNS(namespace, 'unknown');
  }

  /** It has no namespace, so `xlink:href` and its like do nothing. */
  attribute(name: string): Attr | undefined {
    if (PLAIN.test(name)) return this.page.createAttributeNS(null, name);
    const attribute = this.#parse(`<p ${name}>`)?.attributes[0];
    return attribute && this.page.importNode(attribute);
  }

  /** The DOM's methods refuse names that its parser takes. The parser is given a bare name, and nothing to load. */
  #parse(tag: string): Element | null {
    if (!this.#parsed.has(tag))
      this.#parsed.set(tag, new DOMParser().parseFromString(tag, 'text/html').querySelector('body :empty'));
    return this.#parsed.get(tag) ?? null;
  }
}
