import { fail } from '../errors.ts';
import { checkDepth } from '../limits.ts';
import { asString, type Data, isBox, isNumeric, Sequence, Table, typeOf } from './value.ts';

const asNumber = (data: boolean | bigint | number): bigint | number =>
  typeof data === 'boolean' ? Number(data) : data;

export function areEqual(left: Data, right: Data, depth = 0): boolean {
  if (isNumeric(left) && isNumeric(right)) return order(left, right) === 0;
  if (left === right) return true;
  if (!isBox(left) || !isBox(right) || left.type !== right.type || left.type === 'iterator') return false;
  checkDepth(depth);
  if (left instanceof Sequence) {
    const { items } = right as Sequence;
    return (
      left.items.length === items.length &&
      left.items.every(({ data }, at) => areEqual(data, items[at]?.data ?? null, depth + 1))
    );
  }
  const { entries } = right as Table;
  const isShared = ([hash, [, value]]: [string, { data: Data }[]]): boolean =>
    entries.has(hash) && areEqual(value?.data ?? null, entries.get(hash)?.[1].data ?? null, depth + 1);
  return left.entries.size === entries.size && [...left.entries].every(isShared);
}

function orderOfText(left: string, right: string): number {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}

/** Negative, zero or positive; NaN where neither comes first. */
export function order(left: Data, right: Data): number {
  if (isNumeric(left) && isNumeric(right)) {
    const [a, b] = [asNumber(left), asNumber(right)];
    return a < b ? -1 : a > b ? 1 : a <= b ? 0 : Number.NaN;
  }
  if (typeof left === 'string' && typeof right === 'string') return orderOfText(left, right);
  if (
    left instanceof Sequence &&
    right instanceof Sequence &&
    left.type === right.type &&
    /^(?:list|tuple)$/.test(left.type)
  ) {
    for (const [at, { data }] of left.items.entries()) {
      const other = right.items[at];
      if (other && !areEqual(data, other.data)) return order(data, other.data);
    }
    return left.items.length - right.items.length;
  }
  if (left instanceof Table && right instanceof Table && left.type === 'set' && right.type === 'set') {
    const [small, large] = left.entries.size < right.entries.size ? [left, right] : [right, left];
    return [...small.entries.keys()].every((hash) => large.entries.has(hash))
      ? left.entries.size - right.entries.size
      : Number.NaN;
  }
  return fail('TypeError', `'${typeOf(left)}' and '${typeOf(right)}' cannot be ordered`);
}

function contains(whole: Data, part: Data): boolean {
  if (typeof whole === 'string') return whole.includes(asString(part));
  if (whole instanceof Table) return whole.get(part) !== undefined;
  if (whole instanceof Sequence) return whole.items.some(({ data }) => areEqual(data, part));
  return fail('TypeError', `argument of type '${typeOf(whole)}' is not iterable`);
}

export function holds(operator: string, left: Data, right: Data): boolean {
  switch (operator) {
    case '==':
    case '!=':
      return areEqual(left, right) === (operator === '==');
    case 'is':
    case 'is not':
      return (left === right) === (operator === 'is');
    case 'in':
    case 'not in':
      return contains(right, left) === (operator === 'in');
    default: {
      const sign = order(left, right);
      return sign === 0 ? operator.endsWith('=') : operator.startsWith('<') ? sign < 0 : sign > 0;
    }
  }
}
