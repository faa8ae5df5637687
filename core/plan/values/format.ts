import { fail } from '../errors.ts';
import { checkLength } from '../limits.ts';
import { exponential, fixed, floatText, isNegative } from './decimal.ts';
import { escaped, reprOf, textOf } from './repr.ts';
import { charactersOf, type Data, isNumeric, typeOf } from './value.ts';

const SPEC = /^(?:(.)?([<>^=]))?([-+ ])?(#)?(0)?(\d+)?([,_])?(?:\.(\d{1,3}))?([a-zA-Z%])?$/su;
const RADIX = new Map(Object.entries({ d: 10, n: 10, x: 16, X: 16, o: 8, b: 2 }));

export function converted(data: Data, conversion: string): Data {
  if (conversion === 'a') return reprOf(data).replace(/[^ -~]/gu, escaped);
  return conversion === 'r' ? reprOf(data) : conversion === 's' ? textOf(data) : data;
}

function general(number: number, precision: number, keepsPoint: boolean): string {
  const long = exponential(number, precision - 1);
  const exponent = Number(long.split('e')[1]);
  const isLong = exponent < -4 || exponent >= precision - Number(keepsPoint);
  const text = (isLong ? long : fixed(number, precision - 1 - exponent))
    .replace(/(\.\d*?)0*(e|$)/, '$1$2')
    .replace(/\.(e|$)/, '$1');
  return keepsPoint && !/[.e]/.test(text) ? `${text}.0` : text;
}

function floatDigits(number: number, type: string, precision: number | undefined): string {
  const size = Math.abs(type === '%' ? number * 100 : number);
  if (!/^[efg%]?$/.test(type)) fail('ValueError', 'unknown format code for a float');
  if (!Number.isFinite(size)) return floatText(size) + (type === '%' ? '%' : '');
  if (type === 'e') return exponential(size, precision ?? 6);
  if (type === 'f' || type === '%') return fixed(size, precision ?? 6) + (type === '%' ? '%' : '');
  return type === '' && precision === undefined
    ? floatText(size)
    : general(size, Math.max(1, precision ?? 6), type === '');
}

function grouped(digits: string, separator: string, size: number, width: number): string {
  const [whole = ''] = (size === 4 ? /^\w*/ : /^\d*/).exec(digits) ?? [];
  const rest = digits.slice(whole.length);
  const room = width - rest.length;
  const padded = whole === '' ? '' : whole.padStart(room - Math.floor((room - 1) / (size + 1)), '0');
  const groups: string[] = [];
  for (let end = padded.length; end > 0; end -= size) groups.push(padded.slice(Math.max(0, end - size), end));
  return groups.reverse().join(separator) + rest;
}

export function pad(text: string, width: number, align: string, fill: string): string {
  checkLength(width);
  const room = Math.max(0, width - charactersOf(text).length);
  const before = align === '<' ? 0 : align === '^' ? room >> 1 : room;
  return fill.repeat(before) + text + fill.repeat(room - before);
}

/** Python's `format`. */
export function formatted(data: Data, spec: string): string {
  if (spec === '') return textOf(data);
  const [, given, align, sign, alternate, zero, least = '0', separator, places, type = ''] =
    SPEC.exec(spec) ?? fail('ValueError', 'invalid format specifier');
  const [width, fill] = [Number(least), given ?? (zero ? '0' : ' ')];
  const precision = places === undefined ? undefined : Number(places);
  checkLength(width);
  if (typeof data === 'string') {
    if (!/^s?$/.test(type) || sign || separator || align === '=')
      fail('ValueError', 'invalid format specifier for a str');
    return pad([...data].slice(0, precision).join(''), width, align ?? '<', fill);
  }
  if (!isNumeric(data)) fail('TypeError', `unsupported format string passed to ${typeOf(data)}`);
  const radix = typeof data === 'number' ? undefined : RADIX.get(type || 'd');
  if (radix && precision !== undefined) fail('ValueError', 'precision is not allowed for an int');
  const bare = radix
    ? BigInt(data).toString(radix).replace('-', '')
    : floatDigits(Number(data), type.toLowerCase(), precision);
  const isRadical = radix !== undefined && radix !== 10;
  const lead =
    (isNegative(Number(data)) ? '-' : (sign ?? '').replace('-', '')) + (alternate && isRadical ? `0${type}` : '');
  const isInside = align === '=' || (!align && zero !== undefined);
  const cased = /[A-Z]/.test(type) ? bare.toUpperCase() : bare;
  const digits = separator
    ? grouped(cased, separator, isRadical ? 4 : 3, isInside && fill === '0' ? width - lead.length : 0)
    : cased;
  return isInside ? lead + pad(digits, width - lead.length, '>', fill) : pad(lead + digits, width, align ?? '>', fill);
}
