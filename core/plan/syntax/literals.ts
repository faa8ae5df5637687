import { MAX_INTEGER_DIGITS, overLimit } from '../limits.ts';
import type { Expression } from './ast.ts';
import { invalid, refuse, type Syntax } from './tree.ts';

const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{1,3}|.)/gs;
const SIMPLE = new Map(
  Object.entries({
    n: '\n',
    t: '\t',
    r: '\r',
    a: '\x07',
    b: '\b',
    f: '\f',
    v: '\v',
    '\n': '',
    '\\': '\\',
    "'": "'",
    '"': '"',
  }),
);

type Reader = (nodes: Syntax[], around: Syntax) => Expression;

export function readNumber(node: Syntax): Expression {
  const text = node.text.replaceAll('_', '');
  if (text.length > MAX_INTEGER_DIGITS) overLimit(MAX_INTEGER_DIGITS, 'digits in a number', node.line);
  if (/j$/i.test(text)) refuse(node, 'A complex number', 'Use int or float.');
  if (/^0+[1-9]\d*$/.test(text)) invalid(node, 'an integer may not start with 0.');
  const isInteger = /^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(text);
  if (!isInteger && Number.isNaN(Number(text))) invalid(node, 'invalid number.');
  return { kind: 'constant', value: isInteger ? BigInt(text) : Number(text), line: node.line };
}

function resolveEscapes(text: string, node: Syntax): string {
  return text.replace(ESCAPE, (sequence) => {
    const body = sequence.slice(1);
    if (/^[xuUN]$/.test(body)) invalid(node, `the escape \\${body} is incomplete or not supported.`);
    if (!/^[xuU0-7]/.test(body)) return SIMPLE.get(body) ?? sequence;
    const code = /^\d/.test(body) ? Number.parseInt(body, 8) : Number.parseInt(body.slice(1), 16);
    return code > 0x10ffff ? invalid(node, 'that escape names no character.') : String.fromCodePoint(code);
  });
}

export function readString(node: Syntax, read: Reader): Expression {
  const { text, line } = node;
  const [opening = '', prefix = '', quote = ''] = /^(\w*)('''|"""|'|")/.exec(text) ?? [];
  if (/b/i.test(prefix)) refuse(node, 'A bytes literal', 'Use a string.');
  if (!text.slice(opening.length).replace(/\\./gs, '.').endsWith(quote)) invalid(node, 'a string is not closed.');
  const decode = (raw: string): string => (/r/i.test(prefix) ? raw : resolveEscapes(raw, node));
  if (node.name === 'String')
    return { kind: 'constant', value: decode(text.slice(opening.length, -quote.length)), line };
  const undouble = (raw: string): string =>
    raw.replace(/\{\{|\}\}?/g, (braces) =>
      braces === '}' ? invalid(node, 'write }} for a brace.') : braces.charAt(0),
    );
  return interleave(node, opening.length, text.length - quote.length, (raw) => decode(undouble(raw)), read);
}

function interleave(
  node: Syntax,
  start: number,
  end: number,
  decode: (raw: string) => string,
  read: Reader,
): Expression {
  const { line } = node;
  const parts: Expression[] = [];
  let at = start;
  for (const child of node.children.filter(({ name }) => name === 'FormatReplacement')) {
    const offset = child.from - node.from;
    parts.push({ kind: 'constant', value: decode(node.text.slice(at, offset)), line }, ...replacement(child, read));
    at = offset + child.text.length;
  }
  parts.push({ kind: 'constant', value: decode(node.text.slice(at, end)), line });
  return { kind: 'text', parts, line };
}

function replacement(node: Syntax, read: Reader): Expression[] {
  const { line } = node;
  const inner = node.children.slice(1, -1);
  const isOption = ({ name }: Syntax): boolean => /^Format(?:SelfDoc|Conversion|Spec)$/.test(name);
  const [label, flag, format] = ['SelfDoc', 'Conversion', 'Spec'].map((part) =>
    inner.find(({ name }) => name === `Format${part}`),
  );
  const spec: Expression = format
    ? interleave(format, 1, format.text.length, String, read)
    : { kind: 'constant', value: '', line };
  const conversion = flag?.text.slice(1) ?? (label && !format ? 'r' : '');
  const value = read(
    inner.filter((each) => !isOption(each)),
    node,
  );
  const labelEnd = (flag ?? format ?? node.children.at(-1) ?? node).from - node.from;
  const formatted: Expression = { kind: 'formatted', value, conversion, spec, line };
  return label ? [{ kind: 'constant', value: node.text.slice(1, labelEnd), line }, formatted] : [formatted];
}
