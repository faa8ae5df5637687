import { decodeDigits } from './base64.ts';

const PERCENT_RUN = /(?:%[0-9a-f]{2})+/gi;
const ENTITY = /&(?:#x([0-9a-f]{1,6});?|#(\d{1,7});?|([a-z]{2,6});)/gi;
const NAMED_ENTITIES = new Map(
  Object.entries({
    amp: '&',
    lt: '<',
    gt: '>',
    quot: '"',
    apos: "'",
    rsquo: "'",
    nbsp: ' ',
    shy: '',
    zwj: '',
    zwnj: '',
  }),
);
const ESCAPE = /((?:\\x[0-9a-f]{2})+)|\\u\{([0-9a-f]{1,6})\}|[\\%]u([0-9a-f]{4})|\\([nrt"'/])/gi;
const BASE64_RUN = /(?<![\w+/-])(?:[\w+/]{60,76}\r?\n)*[\w+/-]{20,}={0,2}/g;
const HEX_RUN = /\b(?:(?:0x)?[0-9a-f]{2}(?:, |[ ,:-])?){12,}/gi;
const DECIMAL_RUN = /\b(?:\d{2,3}(?:, |[ ,])){12,}\d{2,3}\b/g;
const BINARY_RUN = /\b(?:[01]{8} ?){8,}/g;
const MAY_HOLD_RUN = /[\w+/-]{20}|(?:[\da-fx]{2}[ ,:-]{0,2}){8}|(?:\d{2,3}[ ,]{1,2}){8}/i;
const NOT_TEXT = /[^\t\n\r -~\xa0-\ufffc\ufffe\uffff]/;

let utf8: TextDecoder | undefined;

/** Resolves one layer of percent encoding, entities and backslash escapes. */
export function resolveEscapes(source: string): string {
  let text = source;
  if (text.includes('\\') || text.includes('%u')) text = text.replace(ESCAPE, readEscape);
  if (text.includes('%')) text = text.replace(PERCENT_RUN, (run) => readHex(run) ?? run);
  if (text.includes('&')) text = text.replace(ENTITY, readEntity);
  return text;
}

/** Replaces runs of Base64, hex or character codes that spell text, and leaves hashes and binary data. */
export function decodeRuns(text: string): string {
  const inPlace = (run: string, decoded: string | undefined): string => (decoded ? ` ${decoded} ` : run);
  if (!MAY_HOLD_RUN.test(text)) return text;
  return text
    .replace(BINARY_RUN, (run) => inPlace(run, readNumbers(run.match(/[01]{8}/g), 2)))
    .replace(DECIMAL_RUN, (run) => inPlace(run, readNumbers(run.match(/\d+/g), 10)))
    .replace(HEX_RUN, (run) => inPlace(run, readHex(run.replace(/0x/gi, ''))))
    .replace(BASE64_RUN, (run) => inPlace(run, readBase64(run) ?? readBase64(run.slice(run.lastIndexOf('/') + 1))));
}

function readEscape(whole: string, bytes?: string, point?: string, unit?: string, letter = ''): string {
  if (bytes) return readHex(bytes) ?? whole;
  const hex = point ?? unit;
  if (hex) return fromPoint(Number.parseInt(hex, 16));
  return /[nrt]/i.test(letter) ? '\n' : letter;
}

function readEntity(whole: string, hex?: string, decimal?: string, name?: string): string {
  if (name) return NAMED_ENTITIES.get(name) ?? whole;
  return fromPoint(hex ? Number.parseInt(hex, 16) : Number(decimal));
}

function fromPoint(point: number): string {
  return point <= 0x10ffff ? String.fromCodePoint(point) : '\ufffd';
}

function readHex(run: string): string | undefined {
  return readNumbers(run.match(/[0-9a-f]{2}/gi), 16);
}

function readNumbers(numbers: string[] | null, radix: number): string | undefined {
  return readBytes((numbers ?? []).map((digits) => Number.parseInt(digits, radix)));
}

function readBase64(run: string): string | undefined {
  const digits = run.replace(/[\s=]/g, '');
  if (digits.length < 20) return undefined;
  const binary = decodeDigits(digits);
  // PowerShell encodes UTF-16, in which every other byte of Latin text is zero.
  const narrow = binary[1] === '\0' && binary[3] === '\0' ? binary.replaceAll('\0', '') : binary;
  if (/[^\t\n\r -\xff]/.test(narrow)) return undefined;
  return readBytes(Array.from(narrow, (byte) => byte.charCodeAt(0)));
}

function readBytes(bytes: number[]): string | undefined {
  utf8 ??= new TextDecoder('utf-8', { ignoreBOM: true });
  const text = utf8.decode(Uint8Array.from(bytes));
  return NOT_TEXT.test(text) ? undefined : text;
}
