import { fail } from '../errors.ts';
import { MAX_INTEGER_DIGITS, overLimit } from '../limits.ts';
import { isNegative } from './decimal.ts';

export type Numeric = boolean | bigint | number;

const TOO_LARGE = 10n ** BigInt(MAX_INTEGER_DIGITS);
const tooLarge = (): never => overLimit(MAX_INTEGER_DIGITS, 'digits in a number');

export const bounded = (integer: bigint): bigint =>
  integer >= TOO_LARGE || integer <= -TOO_LARGE ? tooLarge() : integer;

export function asFloat(data: Numeric): number {
  const number = Number(data);
  return typeof data === 'bigint' && !Number.isFinite(number)
    ? fail('OverflowError', 'int too large to convert to float')
    : number;
}

export function truncated(number: number): bigint {
  if (Number.isFinite(number)) return BigInt(Math.trunc(number));
  return fail(Number.isNaN(number) ? 'ValueError' : 'OverflowError', 'this float cannot be converted to an integer');
}

function ofIntegers(operator: string, left: bigint, right: bigint): bigint | undefined {
  const isInexact = (): boolean => left % right !== 0n && left < 0n !== right < 0n;
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '//':
      return left / right - (isInexact() ? 1n : 0n);
    case '%':
      return (left % right) + (isInexact() ? right : 0n);
    case '**':
      if (right < 0n) return undefined;
      if (left >= -1n && left <= 1n) return left ** (right === 0n ? 0n : 2n - (right % 2n));
      return (left.toString(2).length - 2 || 1) * Number(right) > MAX_INTEGER_DIGITS * 4 ? tooLarge() : left ** right;
    case '&':
      return left & right;
    case '|':
      return left | right;
    case '^':
      return left ^ right;
    case '<<':
    case '>>':
      if (right < 0n) fail('ValueError', 'negative shift count');
      return operator === '>>' ? left >> right : right > MAX_INTEGER_DIGITS * 4 ? tooLarge() : left << right;
    default:
      return undefined;
  }
}

function ofFloats(operator: string, left: number, right: number): number | undefined {
  const remainder = left % right;
  const isInexact = remainder !== 0 && remainder < 0 !== right < 0;
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return left / right;
    case '//':
      return -Math.round(Number(isInexact) - (left - remainder) / right) || (isNegative(left / right) ? -0 : 0);
    case '%':
      return remainder === 0 ? 0 * Math.sign(right) : remainder + (isInexact ? right : 0);
    case '**': {
      if (left === 0 && right < 0) fail('ZeroDivisionError', 'zero cannot be raised to a negative power');
      if (left < 0 && !Number.isInteger(right)) fail('ValueError', 'the result would be a complex number');
      const power = left ** right;
      return Number.isFinite(power) || !Number.isFinite(left + right)
        ? power
        : fail('OverflowError', 'result too large');
    }
    default:
      return undefined;
  }
}

/** Undefined if numbers of these types have no such operation. */
export function calculate(operator: string, left: Numeric, right: Numeric): Numeric | undefined {
  if ((operator === '/' || operator === '//' || operator === '%') && Number(right) === 0)
    fail('ZeroDivisionError', 'division by zero');
  const areIntegers = typeof left !== 'number' && typeof right !== 'number';
  const integer = areIntegers ? ofIntegers(operator, BigInt(left), BigInt(right)) : undefined;
  if (integer === undefined) return ofFloats(operator, asFloat(left), asFloat(right));
  return typeof left === 'boolean' && typeof right === 'boolean' && /[&|^]/.test(operator)
    ? integer === 1n
    : bounded(integer);
}
