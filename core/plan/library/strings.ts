import { fail } from '../errors.ts';
import { checkLength } from '../limits.ts';
import { pad } from '../values/format.ts';
import { fillBraces } from '../values/templates.ts';
import { asInteger, asString, charactersOf, isTruthy, Sequence } from '../values/value.ts';
import { type Call, libraryOf } from './call.ts';
import type { Method } from './containers.ts';
import { sliceOf } from './subscripts.ts';

const SPACE = '[\\p{White_Space}\\u001c-\\u001f]';
const ONLY_SPACE = new RegExp(`^${SPACE}+$`, 'u');
const WORD = new RegExp(`[^${SPACE.slice(1)}+`, 'gu');
// biome-ignore lint/suspicious/noControlCharactersInRegex: Python breaks lines at these.
const LINE_BREAK = /(\r\n|[\n\r\v\f\u001c-\u001e\u0085\u2028\u2029])/;

const plain =
  (compute: (text: string) => string | boolean): Method<string> =>
  (call, text) => {
    call.bind();
    return call.result(compute(text));
  };
const onlyString = (call: Call): string => asString(call.read(call.bind('text')[0]));
const capitalized = (text: string): string =>
  text
    .toLowerCase()
    .replace(/^./su, (first) => first.toUpperCase().replace(/(?<=^[A-Z])[A-Z]+/, (rest) => rest.toLowerCase()));
const titled = (text: string): string => text.replace(/\p{Cased}+/gu, capitalized);
const nonEmpty = (separator: string): string => separator || fail('ValueError', 'empty separator');

const stripping =
  (sides: 'left' | 'right' | 'both'): Method<string> =>
  (call, text) => {
    const given = call.option(call.bind('chars?')[0]);
    const cut = given === null ? undefined : new Set(asString(given));
    const characters = charactersOf(text);
    const goes = (at: number): boolean => (cut ? cut.has(characters[at] ?? '') : ONLY_SPACE.test(characters[at] ?? ''));
    let [start, end] = [0, characters.length];
    while (sides !== 'right' && start < end && goes(start)) start++;
    while (sides !== 'left' && start < end && goes(end - 1)) end--;
    return call.result(asText(characters.slice(start, end)));
  };

const asText = (characters: string | string[]): string =>
  typeof characters === 'string' ? characters : characters.join('');
const backwards = (text: string): string => [...text].reverse().join('');

function splitUp(text: string, separator: string | undefined, most: number): string[] {
  if (separator === undefined) {
    const words = [...text.matchAll(WORD)];
    const rest = most >= 0 ? words[most] : undefined;
    return rest ? [...words.slice(0, most).map(([word]) => word), text.slice(rest.index)] : words.map(([word]) => word);
  }
  const parts = text.split(nonEmpty(separator));
  return most >= 0 && parts.length > most ? [...parts.slice(0, most), parts.slice(most).join(separator)] : parts;
}

const splitting =
  (isFromRight: boolean): Method<string> =>
  (call, text) => {
    const [given = null, limit = null] = call.bind('sep?', 'maxsplit?').map((each) => call.option(each));
    const [separator, most] = [given === null ? undefined : asString(given), Number(asInteger(limit ?? -1n))];
    if (!isFromRight) return call.sequenceOf('list', splitUp(text, separator, most));
    return call.sequenceOf(
      'list',
      splitUp(backwards(text), separator && backwards(separator), most)
        .map(backwards)
        .reverse(),
    );
  };

const partitioning =
  (isFromRight: boolean): Method<string> =>
  (call, text) => {
    const separator = nonEmpty(onlyString(call));
    const at = isFromRight ? text.lastIndexOf(separator) : text.indexOf(separator);
    const missed = isFromRight ? ['', '', text] : [text, '', ''];
    return call.sequenceOf(
      'tuple',
      at < 0 ? missed : [text.slice(0, at), separator, text.slice(at + separator.length)],
    );
  };

/** For the methods that take `start` and `end`. The window is unset if it lies outside the text. */
function windowOf(call: Call, text: string) {
  const [wanted = null, first = null, last = null] = call
    .bind('sub', 'start?', 'end?')
    .map((each) => call.option(each));
  const characters = charactersOf(text);
  const { start, count } = sliceOf([first, last], characters.length);
  const isOutside = Number(first) > characters.length || sliceOf([null, last], characters.length).count < start;
  return { wanted, start, window: isOutside ? undefined : asText(characters.slice(start, start + count)) };
}

const finding =
  (side: 'indexOf' | 'lastIndexOf', mustFind: boolean): Method<string> =>
  (call, text) => {
    const { wanted, start, window } = windowOf(call, text);
    const at = window?.[side](asString(wanted)) ?? -1;
    if (at < 0) return mustFind ? fail('ValueError', 'substring not found') : call.result(-1n);
    return call.result(BigInt(start + charactersOf(window?.slice(0, at) ?? '').length));
  };

const matching =
  (side: 'startsWith' | 'endsWith'): Method<string> =>
  (call, text) => {
    const { wanted, window } = windowOf(call, text);
    const options =
      wanted instanceof Sequence && wanted.type === 'tuple' ? wanted.items.map(({ data }) => data) : [wanted];
    return call.result(options.some((option) => window?.[side](asString(option)) ?? false));
  };

const padding =
  (align: string): Method<string> =>
  (call, text) => {
    const [given, filler] = call.bind('width', 'fillchar?');
    const [width, fill] = [Number(asInteger(call.read(given))), asString(call.option(filler) ?? ' ')];
    if (charactersOf(fill).length !== 1) fail('TypeError', 'the fill must be one character');
    // With an odd width, Python's `center` puts the odd character on the left.
    const leans =
      align === '^' && width % 2 === 1 && width > charactersOf(text).length && charactersOf(text).length % 2 === 0;
    return call.result(pad(leans ? fill + text : text, width, align, fill));
  };

function joinedBy(separator: string, parts: string[]): string {
  checkLength(parts.reduce((sum, { length }) => sum + length + separator.length, 0));
  return parts.join(separator);
}

export const STRING_METHODS = libraryOf<Method<string>>({
  lower: plain((text) => text.toLowerCase()),
  upper: plain((text) => text.toUpperCase()),
  casefold: plain((text) => text.toUpperCase().toLowerCase().replaceAll('ς', 'σ')),
  swapcase: plain((text) =>
    text.replace(/(\p{Lowercase}+)|\p{Uppercase}+/gu, (run, lower) => (lower ? run.toUpperCase() : run.toLowerCase())),
  ),
  capitalize: plain(capitalized),
  title: plain(titled),
  isdigit: plain((text) => /^[\p{Nd}²³¹⁰⁴-⁹₀-₉]+$/u.test(text)),
  isdecimal: plain((text) => /^\p{Nd}+$/u.test(text)),
  isnumeric: plain((text) => /^\p{N}+$/u.test(text)),
  isalpha: plain((text) => /^\p{L}+$/u.test(text)),
  isalnum: plain((text) => /^[\p{L}\p{N}]+$/u.test(text)),
  isspace: plain((text) => ONLY_SPACE.test(text)),
  islower: plain((text) => /\p{Lowercase}/u.test(text) && !/[\p{Uppercase}\p{Lt}]/u.test(text)),
  isupper: plain((text) => /\p{Uppercase}/u.test(text) && !/[\p{Lowercase}\p{Lt}]/u.test(text)),
  istitle: plain((text) => /\p{Cased}/u.test(text) && titled(text) === text),
  strip: stripping('both'),
  lstrip: stripping('left'),
  rstrip: stripping('right'),
  split: splitting(false),
  rsplit: splitting(true),
  partition: partitioning(false),
  rpartition: partitioning(true),
  find: finding('indexOf', false),
  rfind: finding('lastIndexOf', false),
  index: finding('indexOf', true),
  rindex: finding('lastIndexOf', true),
  startswith: matching('startsWith'),
  endswith: matching('endsWith'),
  ljust: padding('<'),
  rjust: padding('>'),
  center: padding('^'),
  zfill(call, text) {
    const [sign = ''] = /^[-+]?/.exec(text) ?? [];
    return call.result(
      sign + pad(text.slice(sign.length), Number(asInteger(call.read(call.bind('width')[0]))) - sign.length, '>', '0'),
    );
  },
  count(call, text) {
    const { wanted, window } = windowOf(call, text);
    if (window === undefined) return call.result(0n);
    return call.result(
      BigInt(asString(wanted) ? window.split(asString(wanted)).length - 1 : charactersOf(window).length + 1),
    );
  },
  splitlines(call, text) {
    const keepsEnds = isTruthy(call.option(call.bind('keepends?')[0]));
    const parts = text.split(LINE_BREAK);
    if (parts.at(-1) === '') parts.pop();
    return call.sequenceOf(
      'list',
      parts.flatMap((part, at) => (at % 2 ? [] : [part + ((keepsEnds && parts[at + 1]) || '')])),
    );
  },
  replace(call, text) {
    const [old = null, substitute = null, limit = null] = call
      .bind('old', 'new', 'count?')
      .map((each) => call.option(each));
    const parts = asString(old) ? text.split(asString(old)) : ['', ...text, ''];
    const most = Number(asInteger(limit ?? -1n));
    const kept =
      most >= 0 && parts.length > most ? [...parts.slice(0, most), parts.slice(most).join(asString(old))] : parts;
    return call.result(joinedBy(asString(substitute), kept));
  },
  removeprefix(call, text) {
    const prefix = onlyString(call);
    return call.result(text.startsWith(prefix) ? text.slice(prefix.length) : text);
  },
  removesuffix(call, text) {
    const suffix = onlyString(call);
    return call.result(text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text);
  },
  join: (call, text) =>
    call.result(
      joinedBy(
        text,
        call.items(call.bind('iterable')[0]).map((item) => asString(call.read(item))),
      ),
    ),
  format(call, text) {
    for (const value of [...call.args, ...call.keywords.values()]) call.read(value);
    return call.result(fillBraces(text, call.args, call.keywords));
  },
});
