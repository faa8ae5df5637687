import { fail } from '../errors.ts';
import { MAX_INTEGER_DIGITS } from '../limits.ts';
import { isNegative, nearest, scaled } from '../values/decimal.ts';
import { asFloat, bounded, type Numeric, truncated } from '../values/numbers.ts';
import { asInteger, type Data, isNumeric, typeOf } from '../values/value.ts';

const PREFIXES = new Map([
  [16, /^0x/i],
  [8, /^0o/i],
  [2, /^0b/i],
]);
const MAX_PLACES = 400;

export const asNumeric = (data: Data): Numeric =>
  isNumeric(data) ? data : fail('TypeError', `expected a number, not ${typeOf(data)}`);
const withoutGrouping = (text: string): string => text.trim().replace(/(?<=[\da-z])_(?=[\da-z])/gi, '');

export function toInteger(data: Data, base: Data): bigint {
  if (typeof data !== 'string') return typeof data === 'number' ? truncated(data) : BigInt(asNumeric(data));
  const radix = base === null ? 10 : Number(asInteger(base));
  const text = withoutGrouping(data);
  const bare = text.replace(/^[-+]/, '').replace(PREFIXES.get(radix) ?? '', '');
  const digits = Array.from(bare.slice(0, MAX_INTEGER_DIGITS + 1), (digit) => Number.parseInt(digit, radix || 1));
  if (bare === '' || bare.length > MAX_INTEGER_DIGITS || digits.some(Number.isNaN))
    fail('ValueError', 'invalid literal for int()');
  return bounded(
    digits.reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n) * (text.startsWith('-') ? -1n : 1n),
  );
}

export function toFloat(data: Data): number {
  if (typeof data !== 'string') return asFloat(asNumeric(data));
  const text = withoutGrouping(data).toLowerCase();
  if (!/^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)$/.test(text))
    fail('ValueError', 'could not convert string to float');
  return Number(text.replace(/inf.*/, 'Infinity'));
}

export function rounded(number: Numeric, digits: Data): Numeric {
  const places = digits === null ? 0 : Math.max(-MAX_PLACES, Math.min(MAX_PLACES, Number(asInteger(digits))));
  const sign = isNegative(Number(number)) ? -1n : 1n;
  if (typeof number !== 'number') {
    const unit = 10n ** BigInt(Math.max(0, -places));
    return sign * nearest(sign * BigInt(number), unit) * unit;
  }
  if (!Number.isFinite(number)) return digits === null ? truncated(number) : number;
  return digits === null ? sign * scaled(number, 0) : Number(sign) * Number(`${scaled(number, places)}e${-places}`);
}
