import { fail } from '../errors.ts';
import { checkCount, checkLength } from '../limits.ts';
import { calculate } from '../values/numbers.ts';
import { fillPercent } from '../values/templates.ts';
import {
  asInteger,
  type Data,
  isDict,
  isNumeric,
  isTruthy,
  Sequence,
  type Table,
  typeOf,
  type Value,
} from '../values/value.ts';
import type { Call } from './call.ts';

const isRow = (data: Data): data is Sequence =>
  data instanceof Sequence && (data.type === 'list' || data.type === 'tuple');
const isSetLike = (data: Data): boolean => /^(?:set|dict_keys)$/.test(typeOf(data));

export function unary(call: Call, operator: string, value: Value): Value {
  const data = call.peek(value);
  if (operator === 'not') return call.result(!isTruthy(data));
  if (!isNumeric(data)) fail('TypeError', `bad operand type for unary ${operator}: '${typeOf(data)}'`);
  if (operator === '~') return call.result(~asInteger(data));
  const number = typeof data === 'boolean' ? BigInt(data) : data;
  return call.result(operator === '-' ? -number : number);
}

function repeated(call: Call, data: string | Sequence, count: Data): Value {
  const times = Math.max(0, Number(asInteger(count)));
  if (typeof data === 'string') {
    checkLength(data.length * times);
    return call.result(data === '' ? '' : data.repeat(times));
  }
  const { length } = data.items;
  checkCount(length * times);
  return call.sequence(
    data.type,
    Array.from({ length: length * times }, (_, at) => data.items[at % length] as Value),
  );
}

export function combineSets(call: Call, operator: string, left: Value, right: Value): Value {
  const [ours, theirs] = [left, right].map((side) => call.set(call.items(side)).data) as [Data, Data];
  const those = (from: Data, other: Data, isShared: boolean): Value[] =>
    (from as Table).keys.filter(({ data }) => ((other as Table).get(data) !== undefined) === isShared);
  if (operator === '|') return call.set([...those(ours, ours, true), ...those(theirs, ours, false)]);
  return call.set([...those(ours, theirs, operator === '&'), ...(operator === '^' ? those(theirs, ours, false) : [])]);
}

export function binary(call: Call, operator: string, left: Value, right: Value): Value {
  const [a, b] = [call.peek(left), call.peek(right)];
  const number = isNumeric(a) && isNumeric(b) ? calculate(operator, a, b) : undefined;
  if (number !== undefined) return call.result(number);
  if (operator === '+' && typeof a === 'string' && typeof b === 'string') return call.result(a + b);
  if (operator === '+' && isRow(a) && isRow(b) && a.type === b.type)
    return call.sequence(a.type, a.items.concat(b.items));
  if (operator === '*' && (typeof a === 'string' || isRow(a))) return repeated(call, a, b);
  if (operator === '*' && (typeof b === 'string' || isRow(b))) return repeated(call, b, a);
  if (operator === '%' && typeof a === 'string') return call.result(fillPercent(a, call.read(right)));
  if (operator === '|' && isDict(a) && isDict(b))
    return call.table('dict', [...call.pairs(left), ...call.pairs(right)]);
  if (/^[-|&^]$/.test(operator) && isSetLike(a) && isSetLike(b)) return combineSets(call, operator, left, right);
  return fail('TypeError', `unsupported operand types for ${operator}: '${typeOf(a)}' and '${typeOf(b)}'`);
}
