const BLANK_PICTURE = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';
const ACTS = /^(?:src|srcset|imagesrcset|srcdoc|poster|data|code|background|ping|http-equiv|autofocus|form|on[a-z]+)$/;
/** The names and ids of these become properties of a form or the document, and would shadow the DOM's own. */
const NAMED_ON_DOCUMENT = new Set(['img', 'object', 'embed', 'iframe', 'form']);
const CONTROLS = new Set(['input', 'button', 'select', 'textarea', 'output', 'fieldset', 'object']);

/**
 * The name under which an attribute is set. One that would load or do something gets another, so that its text is
 * still read. The frame's policy is the second barrier, and the only one for addresses in styles.
 */
export function harmlessName(element: Element, name: string, value: string): string {
  const tag = element.localName;
  const isAddress = /(?:^|:)href$/.test(name) && tag !== 'a' && !value.startsWith('#');
  const shadows =
    (name === 'name' && NAMED_ON_DOCUMENT.has(tag)) ||
    (name === 'id' && (tag === 'img' || tag === 'object') && (value in document || value in HTMLFormElement.prototype));
  // Of the sections that share a name, only one could be opened.
  const excludes = name === 'name' && tag === 'details';
  return ACTS.test(name) || isAddress || shadows || excludes ? `data-inert-${name.replace(':', '-')}` : name;
}

/** Call once the element has its own attributes. */
export function addStandIns(element: Element): void {
  if (CONTROLS.has(element.localName)) element.setAttribute('form', '');
  // Text over a picture is judged as such, whatever the picture would show.
  if (element.localName === 'img') element.setAttribute('src', BLANK_PICTURE);
}
