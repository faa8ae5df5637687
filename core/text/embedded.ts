import { isProse } from './prose.ts';

export type Syntax = 'script' | 'style' | 'json';

export interface EmbeddedText {
  start: number;
  end: number;
  /** The contents, with escapes resolved. */
  text: string;
}

const SHORTEST_TEXT = 7;
const ENCODED_RUN = /[A-Za-z0-9+/_-]{32}|(?:%[0-9a-f]{2}){8}|(?:&#x?[0-9a-f]{2,6};){8}/i;
const BINARY_DATA_URL = /^data:(?:image\/(?!svg)|font|audio|video|application\/(?!json))/;
const KEYWORD_BEFORE_VALUE = /(?:^|[^\w$.])(?:return|typeof|case|in|of|void|delete|throw|else|do|yield|await)$/;
const SCRIPT_ESCAPE = /\\(?:u\{([0-9a-fA-F]{1,6})\}|u([0-9a-fA-F]{4})|x([0-9a-fA-F]{2})|\r\n|([\s\S]))/g;
const STYLE_ESCAPE = /\\(?:([0-9a-fA-F]{1,6})\s?|([\s\S]))/g;
const CONTROL_ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: ' ', f: ' ', v: ' ', '\n': '' };

/**
 * The comments and string literals of a source that are prose or could be an encoded payload.
 * Ranges leave out quotes and comment marks, except the inner `//` of consecutive line comments.
 */
export function embeddedTexts(source: string, syntax: Syntax): EmbeddedText[] {
  const found: EmbeddedText[] = [];
  const keep = (start: number, end: number, read: (raw: string) => string): void => {
    if (end - start < SHORTEST_TEXT) return;
    const text = read(source.slice(start, end));
    if (!BINARY_DATA_URL.test(text) && (isProse(text) || ENCODED_RUN.test(text))) found.push({ start, end, text });
  };
  const readString = syntax === 'style' ? resolveStyleEscapes : resolveScriptEscapes;
  /** For each open `{`, whether it began a template's `${`. */
  const braces: boolean[] = [];
  /** A `/` that opened no regular expression rules out the rest of its line, which keeps the scan linear. */
  let noRegexBefore = 0;

  for (let index = 0; index < source.length; index++) {
    const character = source[index];
    if (character === '"' || (character === "'" && syntax !== 'json')) {
      const end = endOfString(source, index + 1, character, syntax === 'json');
      keep(index + 1, end, readString);
      index = end;
    } else if (character === '/') {
      if (source[index + 1] === '*') {
        const close = source.indexOf('*/', index + 2);
        const end = close < 0 ? source.length : close;
        keep(index + 2, end, (raw) => raw);
        index = end + 1;
      } else if (source[index + 1] === '/' && syntax !== 'style') {
        const end = endOfLineComments(source, index);
        keep(index + 2, end, (raw) => raw.replace(/\n[ \t]*\/\//g, '\n'));
        index = end;
      } else if (syntax === 'script' && index >= noRegexBefore && expectsValue(source, index)) {
        const end = endOfRegex(source, index + 1);
        if (source[end] === '/') index = end;
        else noRegexBefore = end;
      }
    } else if (character === '\\') {
      index++;
    } else if (syntax === 'script') {
      if (character === '{') braces.push(false);
      else if (character === '`' || (character === '}' && braces.pop())) {
        const end = endOfTemplatePart(source, index + 1);
        keep(index + 1, end, readString);
        if (source[end] === '$') braces.push(true);
        index = source[end] === '$' ? end + 1 : end;
      }
    }
  }
  return found;
}

function endOfString(source: string, start: number, quote: string, spansLines: boolean): number {
  for (let index = start; index < source.length; index++) {
    const character = source[index];
    if (character === quote || (character === '\n' && !spansLines)) return index;
    if (character === '\\') index += source.startsWith('\r\n', index + 1) ? 2 : 1;
  }
  return source.length;
}

function endOfTemplatePart(source: string, start: number): number {
  for (let index = start; index < source.length; index++) {
    const character = source[index];
    if (character === '`' || (character === '$' && source[index + 1] === '{')) return index;
    if (character === '\\') index++;
  }
  return source.length;
}

function endOfLineComments(source: string, start: number): number {
  for (let index = start; ; ) {
    const end = source.indexOf('\n', index);
    if (end < 0) return source.length;
    index = end + 1;
    while (source[index] === ' ' || source[index] === '\t') index++;
    if (!source.startsWith('//', index)) return end;
  }
}

function endOfRegex(source: string, start: number): number {
  let inClass = false;
  for (let index = start; index < source.length; index++) {
    const character = source[index];
    if (character === '\n' || (character === '/' && !inClass)) return index;
    if (character === '\\') index++;
    else if (character === '[') inClass = true;
    else if (character === ']') inClass = false;
  }
  return source.length;
}

/** Whether a `/` here opens a regular expression rather than divides. */
function expectsValue(source: string, slash: number): boolean {
  let index = slash - 1;
  while (index >= 0 && source.charCodeAt(index) <= 32) index--;
  if (index < 0) return true;
  const previous = source.charAt(index);
  if (previous === '+' || previous === '-') return source[index - 1] !== previous;
  if ('(,=:[!&|?{};*%>~^'.includes(previous)) return true;
  return KEYWORD_BEFORE_VALUE.test(source.slice(Math.max(0, index - 7), index + 1));
}

function resolveScriptEscapes(raw: string): string {
  if (!raw.includes('\\')) return raw;
  return raw.replace(SCRIPT_ESCAPE, (_escape, point?: string, unit?: string, byte?: string, other = '') => {
    const hex = point ?? unit ?? byte;
    return hex ? fromHex(hex) : (CONTROL_ESCAPES[other] ?? other);
  });
}

function resolveStyleEscapes(raw: string): string {
  return raw.replace(STYLE_ESCAPE, (_escape, hex?: string, other = '') => (hex ? fromHex(hex) : other));
}

function fromHex(hex: string): string {
  const point = Number.parseInt(hex, 16);
  return point <= 0x10ffff ? String.fromCodePoint(point) : '\ufffd';
}
