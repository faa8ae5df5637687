import { fail } from '../errors.ts';
import { checkLength } from '../limits.ts';
import { converted, formatted } from './format.ts';
import { type Data, isDict, isNumeric, Sequence, type Value } from './value.ts';

const PERCENT = /%(?:\(([^()]*)\))?([-+ #0]*)(\d*)(\.\d+)?(.?)/gs;
const BRACES = /\{\{|\}\}|\{(\w*)(?:!([rsa]))?(?::([^{}]*))?\}|[{}]/g;

function filled(template: string, pattern: RegExp, fill: (groups: (string | undefined)[]) => string): string {
  let length = 0;
  return template.replace(pattern, (...groups: string[]) => {
    const text = fill(groups);
    length += text.length;
    checkLength(length);
    return text;
  });
}

/** `template % given`. */
export function fillPercent(template: string, given: Data): string {
  const rest = given instanceof Sequence && given.type === 'tuple' ? given.items.map(({ data }) => data) : [given];
  let used = 0;
  const text = filled(template, PERCENT, ([, key, flags = '', width, precision = '', type = '']) => {
    if (type === '%') return '%';
    const data = key === undefined ? rest[used++] : isDict(given) ? given.get(key)?.data : undefined;
    if (data === undefined) fail('TypeError', 'not enough arguments for format string');
    const left = flags.includes('-');
    if (/^[sra]$/.test(type)) return formatted(converted(data, type), `${left ? '<' : '>'}${width}${precision}`);
    if (!/^[dixXoeEfFgG]$/.test(type)) fail('ValueError', 'unsupported format character');
    if (!isNumeric(data)) fail('TypeError', 'a number is required');
    const options = [left && '<', /\+/.exec(flags) ?? / /.exec(flags), /#/.exec(flags), !left && /0/.exec(flags)]
      .filter(Boolean)
      .join('');
    const isCut = /[di]/.test(type) && typeof data === 'number' && Number.isFinite(data);
    return formatted(
      isCut ? BigInt(Math.trunc(data)) : data,
      `${options}${width}${precision}${type.replace('i', 'd')}`,
    );
  });
  if (used < rest.length && !isDict(given)) fail('TypeError', 'not all arguments converted during string formatting');
  return text;
}

/** `str.format`. A field is a number or a name, and reaches no attribute. */
export function fillBraces(template: string, args: Value[], keywords: Map<string, Value>): string {
  let next = 0;
  return filled(template, BRACES, ([whole = '', field, conversion = '', spec = '']) => {
    if (field === undefined)
      return whole.length === 2 ? whole.charAt(0) : fail('ValueError', 'this format field is not supported');
    const value = /^\d*$/.test(field)
      ? (args[field ? Number(field) : next++] ?? fail('IndexError', 'replacement index out of range'))
      : (keywords.get(field) ?? fail('KeyError', 'a named field has no argument'));
    return formatted(converted(value.data, conversion), spec);
  });
}
