export const MIN_VALUE_LENGTH = 6;
/** The start of a long value is enough to know it by. */
const MAX_NEEDLE_LETTERS = 40;

/** The ways in which a value may appear in an address. They are in lower case, as the rules ignore case. */
export function needlesOf(value: string): string[] {
  if (value.length < MIN_VALUE_LENGTH) return [];
  const text = [...value.toWellFormed()].slice(0, MAX_NEEDLE_LETTERS).join('');
  const bytes = [...new TextEncoder().encode(text)];
  const forms = [
    asInQuery(text),
    // A query also escapes the apostrophe, which these two leave.
    ...[encodeURI(text), encodeURIComponent(text)].flatMap((form) => [form, asInQuery(form)]),
    new URLSearchParams({ '': text }).toString().slice(1),
    bytes.map((byte) => byte.toString(16).padStart(2, '0')).join(''),
    ...[0, 1, 2]
      .map((offset) => base64At(bytes, offset))
      .flatMap((form) => [form, encodeURIComponent(form), form.replaceAll('+', '-').replaceAll('/', '_')]),
  ];
  return [...new Set(forms.map((form) => form.toLowerCase()))].filter((form) => form.length >= MIN_VALUE_LENGTH);
}

/** What the browser makes of text that a script appends without encoding it. */
function asInQuery(text: string): string {
  const address = new URL('http://host/');
  address.search = `=${text}`;
  return address.search.slice(2);
}

/** The Base64 digits that depend on `bytes` alone, when `offset` other bytes come first. */
function base64At(bytes: number[], offset: number): string {
  const encoded = btoa('\0'.repeat(offset) + String.fromCharCode(...bytes));
  return encoded.slice(Math.ceil((offset * 8) / 6), Math.floor(((offset + bytes.length) * 8) / 6));
}
