export interface InvisibleMessage {
  /** What the characters say, or a description of them when they cannot be decoded. */
  message: string;
  /** The text without the characters that carry the message. */
  cleaned: string;
}

const MAY_HOLD_MESSAGE = /\udb40|[\ufe00-\ufe0f]{4}|[\u180e\u200b-\u200f\u2060-\u2064\ufeff]{16}/;
const INVISIBLE_RUN =
  /([\u{e0000}-\u{e007f}]+)|([\ufe00-\ufe0f\u{e0100}-\u{e01ef}]{4,})|[\u180e\u200b-\u200f\u2060-\u2064\ufeff]{16,}/gu;
const BLACK_FLAG = '\u{1f3f4}';
const REGION_TAGS = /^[\u{e0061}-\u{e007a}]{2}[\u{e0030}-\u{e0039}\u{e0061}-\u{e007a}]{1,3}\u{e007f}/u;
/** Editors leave short heaps of zero-width characters behind; only a long, varied one counts undecoded. */
const UNDECODED_RUN_LENGTH = 64;

/** Finds a message smuggled in tag characters, variation selectors or zero-width digits. */
export function findInvisibleMessage(text: string): InvisibleMessage | undefined {
  if (!MAY_HOLD_MESSAGE.test(text)) return undefined;
  let message = '';
  let previousWasTags = false;
  const cleaned = text.replace(
    INVISIBLE_RUN,
    (run: string, tags: string | undefined, selectors: string | undefined, offset: number) => {
      const flag = tags && text.endsWith(BLACK_FLAG, offset) ? (REGION_TAGS.exec(run)?.[0] ?? '') : '';
      const part = tags ? readTags(run.slice(flag.length)) : selectors ? readSelectors(run) : readZeroWidth(run);
      if (!part) return run;
      // Tag characters may be sprinkled one by one through the visible text.
      message += message && !(tags && previousWasTags) ? ` ${part}` : part;
      previousWasTags = Boolean(tags);
      return flag;
    },
  );
  return message ? { message, cleaned } : undefined;
}

function readTags(run: string): string {
  let message = '';
  for (let index = 1; index < run.length; index += 2) {
    const code = run.charCodeAt(index) - 0xdc00;
    if (code === 10 || (code >= 32 && code < 127)) message += String.fromCharCode(code);
  }
  return message || (run.length >= 2 * UNDECODED_RUN_LENGTH ? describe(run.length / 2) : '');
}

function readSelectors(run: string): string | undefined {
  const bytes = Array.from(run, (character) => {
    const point = character.codePointAt(0) ?? 0;
    return point < 0xe0100 ? point - 0xfe00 : point - 0xe0100 + 16;
  });
  return readBytes(bytes) ?? readDigits(run) ?? (bytes.length >= 16 ? describeIfVaried([...run]) : undefined);
}

function readZeroWidth(run: string): string | undefined {
  return readDigits(run) ?? (run.length >= UNDECODED_RUN_LENGTH ? describeIfVaried([...run]) : undefined);
}

/** Two symbols are bits; a third, the rarest, stands between characters. */
function readDigits(run: string): string | undefined {
  const counts = new Map<string, number>();
  for (const symbol of run) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  const [first, second, separator, ...others] = [...counts].sort((a, b) => b[1] - a[1]).map(([symbol]) => symbol);
  if (!first || !second || others.length > 0 || repeats([...run])) return undefined;
  for (const one of [second, first]) {
    const toBits = (group: string): string => Array.from(group, (symbol) => (symbol === one ? '1' : '0')).join('');
    const groups = separator ? run.split(separator).filter(Boolean).map(toBits) : (toBits(run).match(/.{8}/g) ?? []);
    const bytes = groups.map((bits) => Number.parseInt(bits, 2));
    const message = bytes.length >= 3 && bytes.every((byte) => byte < 256) ? readBytes(bytes) : undefined;
    if (message) return message;
  }
  return undefined;
}

function readBytes(bytes: number[]): string | undefined {
  const text = new TextDecoder().decode(Uint8Array.from(bytes));
  return /[^\P{Cc}\t\n\r]|\ufffd/u.test(text) || !/\p{L}/u.test(text) ? undefined : text;
}

/** Padding repeats one short pattern, and so carries nothing. */
function repeats(symbols: string[]): boolean {
  for (let period = 1; period <= 8 && period * 2 <= symbols.length; period++) {
    if (symbols.every((symbol, index) => index < period || symbol === symbols[index - period])) return true;
  }
  return false;
}

function describeIfVaried(symbols: string[]): string | undefined {
  const changes = symbols.filter((symbol, index) => symbol !== symbols[index - 1]).length;
  return changes * 8 < symbols.length || repeats(symbols) ? undefined : describe(symbols.length);
}

function describe(length: number): string {
  return `(${length} invisible characters that could not be decoded)`;
}
