import { checkDepth, checkLength } from '../limits.ts';
import { floatText } from './decimal.ts';
import { type Data, isBox, Sequence, type Value } from './value.ts';

const NAMED_ESCAPES = new Map([
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
  ['\\', '\\\\'],
]);

export function escaped(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const [letter, width] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
  return NAMED_ESCAPES.get(character) ?? `\\${letter}${code.toString(16).padStart(width, '0')}`;
}

function quoted(text: string): string {
  const body = text.replace(/\\|(?! )[\p{C}\p{Z}]/gu, escaped);
  return text.includes("'") && !text.includes('"') ? `"${body}"` : `'${body.replaceAll("'", "\\'")}'`;
}

export function reprOf(data: Data, depth = 0): string {
  if (typeof data === 'string') return quoted(data);
  if (typeof data === 'number') return floatText(data);
  if (typeof data === 'boolean') return data ? 'True' : 'False';
  if (!isBox(data)) return data === null ? 'None' : String(data);
  checkDepth(depth);
  let length = 0;
  const inner = (member: Value): string => {
    const text = reprOf(member.data, depth + 1);
    length += text.length;
    checkLength(length);
    return text;
  };
  if (!(data instanceof Sequence)) {
    const entries = [...data.entries.values()].map(([key, value]) =>
      data.type === 'set' ? inner(key) : `${inner(key)}: ${inner(value)}`,
    );
    return data.type === 'set' && entries.length === 0 ? 'set()' : `{${entries.join(', ')}}`;
  }
  if (data.type === 'range') return data.label || `range(0, ${data.items.length})`;
  if (data.type === 'iterator') return '<iterator>';
  const items = data.items.map(inner).join(', ');
  if (data.type === 'tuple') return `(${items}${data.items.length === 1 ? ',' : ''})`;
  return data.type === 'list' ? `[${items}]` : `${data.type}([${items}])`;
}

export const textOf = (data: Data): string => (typeof data === 'string' ? data : reprOf(data));
