import { fail } from '../errors.ts';
import { checkCount } from '../limits.ts';
import { formatted } from '../values/format.ts';
import type { Origin } from '../values/origin.ts';
import { reprOf, textOf } from '../values/repr.ts';
import {
  asInteger,
  asString,
  charactersOf,
  type Data,
  isBox,
  isTruthy,
  Sequence,
  sizeOf,
  typeOf,
  type Value,
} from '../values/value.ts';
import { type Call, libraryOf } from './call.ts';
import { keywordPairs } from './containers.ts';
import { asNumeric, rounded, toFloat, toInteger } from './conversions.ts';
import { binary } from './operators.ts';
import { extreme, sortedItems } from './sorting.ts';

type Builtin = (call: Call) => Value;

const ofOne =
  (compute: (data: Data) => Data, empty?: Data): Builtin =>
  (call) =>
    call.result(call.args.length === 0 && empty !== undefined ? empty : compute(call.read(call.bind('value')[0])));

const optionalItems = (call: Call): Value[] =>
  call.bind('iterable?').flatMap((source) => (source ? call.items(source) : []));
const pairOf = (items: Value[], origin: Origin): Value => ({ data: new Sequence('tuple', items, origin), origin });

function range(call: Call): Value {
  const given = call.bind('stop', 'b?', 'c?').flatMap((bound) => (bound ? [asInteger(call.read(bound))] : []));
  const [start = 0n, stop = 0n, step = 1n] = given.length === 1 ? [0n, ...given] : given;
  if (step === 0n) fail('ValueError', 'the step of a range cannot be zero');
  const length = Math.max(0, Math.ceil(Number(stop - start) / Number(step)));
  checkCount(length);
  const made = call.sequenceOf(
    'range',
    Array.from({ length }, (_, at) => start + BigInt(at) * step),
  );
  (made.data as Sequence).label = `range(${start}, ${stop}${step === 1n ? '' : `, ${step}`})`;
  return made;
}

function zip(call: Call): Value {
  const columns = call.args.map((source) => call.items(source));
  const lengths = columns.map(({ length }) => length);
  if (isTruthy(call.option(call.keywords.get('strict'))) && new Set(lengths).size > 1)
    fail('ValueError', 'the lengths differ');
  const { origin } = call;
  const length = lengths.reduce((least, each) => Math.min(least, each), lengths[0] ?? 0);
  return call.sequence(
    'iterator',
    Array.from({ length }, (_, at) =>
      pairOf(
        columns.map((column) => column[at] as Value),
        origin,
      ),
    ),
  );
}

function next(call: Call): Value {
  const [source, fallback] = call.bind('iterator', 'default?');
  const data = call.peek(source);
  if (!(data instanceof Sequence) || data.type !== 'iterator')
    fail('TypeError', `'${typeOf(data)}' object is not an iterator`);
  call.change(source);
  return call.picked(data.items.shift() ?? fallback ?? fail('StopIteration', 'nothing is left'), call.args);
}

export const BUILTINS = libraryOf<Builtin>({
  abs: ofOne((data) =>
    typeof data === 'number' ? Math.abs(data) : BigInt(asNumeric(data)) * (Number(data) < 0 ? -1n : 1n),
  ),
  all: (call) => call.result(call.items(call.bind('iterable')[0]).every((item) => isTruthy(call.peek(item)))),
  any: (call) => call.result(call.items(call.bind('iterable')[0]).some((item) => isTruthy(call.peek(item)))),
  bool: ofOne(isTruthy, false),
  chr: ofOne((data) =>
    asInteger(data) >> 16n >= 17n || Number(data) < 0
      ? fail('ValueError', 'not a character')
      : String.fromCodePoint(Number(data)),
  ),
  dict: (call) => call.table('dict', keywordPairs(call)),
  'dict.fromkeys'(call) {
    const [keys, value] = call.bind('iterable', 'value?');
    return call.table(
      'dict',
      call.items(keys).map((key) => [key, value ?? { data: null, origin: key.origin }]),
    );
  },
  divmod(call) {
    const [left, right] = call.bind('a', 'b');
    return call.sequence(
      'tuple',
      ['//', '%'].map((operator) => binary(call, operator, left, right)),
    );
  },
  enumerate(call) {
    const [source, start] = call.bind('iterable', 'start?');
    const [items, first] = [call.items(source), asInteger(call.option(start) ?? 0n)];
    const { origin } = call;
    return call.sequence(
      'iterator',
      items.map((item, at) => pairOf([{ data: first + BigInt(at), origin }, item], origin)),
    );
  },
  filter: (call) =>
    call.sequence(
      'iterator',
      call
        .items(call.bind('function', 'iterable')[1])
        .filter((item) => isTruthy(call.peek(call.lambda?.(item) ?? item))),
    ),
  float: ofOne(toFloat, 0),
  format(call) {
    const [value, spec] = call.bind('value', 'format_spec?');
    return call.result(formatted(call.read(value), asString(call.option(spec) ?? '')));
  },
  int(call) {
    const [value, base] = call.bind('x?', 'base?');
    return call.result(value ? toInteger(call.read(value), call.option(base)) : 0n);
  },
  isinstance(call) {
    const [value, types] = call.bind('value', 'types');
    const own = typeOf(call.peek(value));
    return call.result(
      asString(call.read(types))
        .split(' ')
        .some((type) => type === own || (type === 'int' && own === 'bool')),
    );
  },
  iter: (call) => call.sequence('iterator', call.items(call.bind('iterable')[0])),
  len(call) {
    const [value] = call.bind('value');
    const data = call.peek(value);
    if (typeof data === 'string') return call.result(BigInt(charactersOf(asString(call.read(value))).length));
    return isBox(data) && data.type !== 'iterator'
      ? call.result(BigInt(sizeOf(data)))
      : fail('TypeError', `object of type '${typeOf(data)}' has no len()`);
  },
  list: (call) => call.sequence('list', optionalItems(call)),
  map: (call) =>
    call.sequence(
      'iterator',
      call.items(call.bind('function', 'iterable')[1]).map(call.lambda ?? fail('TypeError', 'map needs a function')),
    ),
  max: extreme(1),
  min: extreme(-1),
  next,
  ord: ofOne((data) =>
    charactersOf(asString(data)).length === 1
      ? BigInt(asString(data).codePointAt(0) ?? 0)
      : fail('TypeError', 'expected one character'),
  ),
  pow: (call) => binary(call, '**', ...call.bind('base', 'exp')),
  range,
  repr: ofOne(reprOf),
  reversed: (call) => call.sequence('iterator', call.items(call.bind('sequence')[0]).reverse()),
  round(call) {
    const [value, digits] = call.bind('number', 'ndigits?');
    return call.result(rounded(asNumeric(call.read(value)), call.option(digits)));
  },
  set: (call) => call.set(optionalItems(call)),
  sorted(call) {
    const [source, , reverse] = call.bind('iterable', 'key?', 'reverse?');
    return call.sequence('list', sortedItems(call, source, reverse));
  },
  str: ofOne(textOf, ''),
  sum(call) {
    const [source, start = call.result(0n)] = call.bind('iterable', 'start?');
    if (typeof start.data === 'string') fail('TypeError', "sum() can't sum strings");
    const total = call.items(source).reduce((sum, item) => binary(call.fresh(), '+', sum, item), start);
    return call.picked(total, [start]);
  },
  tuple: (call) => call.sequence('tuple', optionalItems(call)),
  zip,
});
