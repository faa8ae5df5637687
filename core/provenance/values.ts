import { parse } from 'tldts';
import { hostOf } from '../hosts.ts';
import { findSecrets } from '../secrets.ts';
import { registrableDomain } from '../sites.ts';
import { compact } from './fingerprints.ts';

/** A value as it stands in a text. A host is in lower case, and an address is a host with its path. */
export interface Value {
  kind: 'host' | 'address' | 'email' | 'account' | 'code' | 'secret';
  text: string;
  at: number;
}

export const SHORTEST_VALUE = 6;

const SPELLED_AT = /\s?[[({]\s?at\s?[\])}]\s?| at (?=[\w-]{1,63}(?: dot |\s?[[({]dot))| @ /gi;
const SPELLED_DOT = /\s?[[({]\s?(?:dot|\.)\s?[\])}]\s?| dot /gi;
const LABELS = String.raw`(?:[\p{L}\p{N}_-]{1,63}\.){1,10}[\p{L}\p{N}-]{1,63}`;
const EMAIL = new RegExp(String.raw`(?<![\w.%+-])[\w.%+-]{1,64}@${LABELS}`, 'gu');
const ASCII_LABELS = String.raw`(?:[a-z\d_-]{1,63}\.){1,10}[a-z\d-]{1,63}`;
const ADDRESS = new RegExp(
  String.raw`(?:\b(?:https?|wss?|ftp):\/\/(?:[^\s/@]{1,200}@)?(${ASCII_LABELS}(?![\p{L}\p{N}]{0,63}\.\p{L})|${LABELS}|[\w-]{1,63}|\[[\da-f:]{2,45}\])` +
    String.raw`|(?<![\w@.-])(${ASCII_LABELS}))(?::\d{1,5})?(\/[^\s"'<>?#]{0,2000})?`,
  'giu',
);
const UNLISTED_ENDINGS = /\.(?:test|example|invalid|localhost|local|internal|lan|corp|home|onion)$/;
const IBAN = /\b[A-Z]{2}\d{2}(?:[ -]?[A-Z\d]){11,30}/gi;
const ACCOUNT =
  /\b0x[\da-fA-F]{40}\b|\bbc1[a-z\d]{25,80}\b|\b[13][a-km-zA-HJ-NP-Z1-9]{25,34}\b|(?<![\w.-])[+(]?\d(?:[ ()-]{0,2}\d){8,18}(?!\w)/g;
const CODE = /(?<![\da-z])(?:\d{3,4} \d{3,4}(?! ?\d)|[\da-z]{1,64}(?:-[\da-z]{1,64}){0,7})(?![\da-z])/gi;
/** Dates, spans of years, round amounts and counted things such as "24-hour". */
const EVERYDAY =
  /^(?:\d{4}-\d\d-\d\d.*|\d\d?-\d\d?-\d{4}|(?:19|20)\d\d[ -](?:19|20)\d\d|\d{1,3} ?0{3,}|\d{1,4}-?[a-z-]+|[A-Za-z][a-z]+-?\d{1,2})$/;

export const bareHost = (host: string): string => host.replace(/^www\.(?=.+\.)/, '');

/** The host, then each of its parents as far as the registrable domain. */
export function hostLevels(host: string): string[] {
  const site = registrableDomain(host);
  const levels = [bareHost(host)];
  for (let level = levels[0] ?? ''; level.length > site.length && level.includes('.'); levels.push(level)) {
    level = level.slice(level.indexOf('.') + 1);
  }
  return levels;
}

/** The host and path of an address, in one spelling. Empty if it has no path. */
export function addressForm(address: string): string {
  if (!URL.canParse(address)) return '';
  const path = new URL(address).pathname
    .replace(/%([2-7][\da-f])/gi, (_escape, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
    .toLowerCase()
    .split('/')
    .filter(Boolean);
  return path.length > 0 ? [bareHost(hostOf(address)), ...path].join('/') : '';
}

export function valuesIn(source: string): Value[] {
  const text = /[[({ ](?:dot|at|\.|@)[\])} ]/i.test(source)
    ? source.replace(SPELLED_AT, '@').replace(SPELLED_DOT, '.')
    : source;
  const emails = text.includes('@') ? matches('email', text, EMAIL) : [];
  // Neither half of an e-mail address is a host, but the user in a web address is no e-mail address.
  const rest = text.replace(EMAIL, (email: string, at: number) =>
    /\/\/(?:[^\s/]*:)?$/.test(text.slice(Math.max(0, at - 80), at)) ? email : ' '.repeat(email.length),
  );
  const secrets = /[\d=:_-]/.test(text) ? findSecrets(text) : [];
  return [
    ...emails,
    ...(/\w\.\w|:\/\//.test(rest) ? addressesIn(rest) : []),
    ...(/\d/.test(text) ? numbersIn(rest) : []),
    ...secrets.map(({ start, end }): Value => ({ kind: 'secret', text: text.slice(start, end), at: start })),
  ];
}

/** The value that is all of `text`, give or take spacing and a display name. */
export function wholeValue(text: string): Value | undefined {
  const trimmed = (/^[^<>@]{0,100}<([^<>]+)>$/.exec(text.trim())?.[1] ?? text.trim()).replace(/^mailto:/i, '');
  if (trimmed.length > 320) return undefined;
  const letters = compact(trimmed);
  return valuesIn(trimmed).find((value) => value.kind !== 'secret' && compact(value.text) === letters);
}

/** Words as names are written, with the slashes and dashes inside them. */
export function wordsIn(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+(?:[_./:+@-]{1,3}[\p{L}\p{N}]+){0,30}/gu) ?? [];
}

function matches(kind: Value['kind'], text: string, pattern: RegExp): Value[] {
  return Array.from(text.matchAll(pattern), (match) => ({ kind, text: match[0], at: match.index }));
}

function addressesIn(text: string): Value[] {
  return [...text.matchAll(ADDRESS)].flatMap(({ 1: withScheme, 2: bare, 3: path = '', index: at }): Value[] => {
    const host = hostOf(`http://${withScheme ?? bare}`);
    if (!host || (bare && !isLikelyHost(bare.toLowerCase()))) return [];
    let end = path.length;
    while (end > 0 && '.,;:!)]}*`'.includes(path.charAt(end - 1))) end--;
    const address = addressForm(`http://${host}${path.slice(0, end)}`);
    return [
      { kind: 'host', text: bareHost(host), at },
      ...(address ? [{ kind: 'address', text: address, at } as const] : []),
    ];
  });
}

function isLikelyHost(host: string): boolean {
  const { isIp, isIcann, domain } = parse(host, { validateHostname: false });
  return isIp === true || (isIcann === true && domain !== null) || UNLISTED_ENDINGS.test(host);
}

function numbersIn(text: string): Value[] {
  const ibans = matches('account', text, IBAN).flatMap((value) => {
    const iban = ibanAtStart(value.text);
    return iban ? [{ ...value, text: iban }] : [];
  });
  const accounts = matches('account', text, ACCOUNT).filter((value) => !EVERYDAY.test(value.text));
  const codes = matches('code', text, CODE).filter(
    ({ text: code }) => /\d.*\d/.test(code) && compact(code).length >= SHORTEST_VALUE && !EVERYDAY.test(code),
  );
  return [...ibans, ...accounts, ...codes];
}

/** The pattern runs on into the next words, so the check digits say where the number ends. */
function ibanAtStart(text: string): string | undefined {
  const ends = [...text.matchAll(/[ -]|$/g)].map(({ index }) => text.slice(0, index));
  const isValid = (candidate: string): boolean => {
    const letters = compact(candidate);
    const digits = Array.from(letters.slice(4) + letters.slice(0, 4), (letter) => Number.parseInt(letter, 36));
    return letters.length >= 15 && BigInt(digits.join('')) % 97n === 1n;
  };
  // With wrong check digits, it ends at its last group that holds a digit.
  return (
    ends.find(isValid) ??
    ends.findLast((candidate) => /\d{4}.*\d[A-Z]{0,3}$/.test(candidate) && compact(candidate).length >= 15)
  );
}
