import type { Typed } from './fields.ts';

const PLAIN_NUMBER = /^-?(?:\d+\.?\d*|\.\d+)$/;
/** A thousand to some people, and one to others. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;

function readNumber(typed: string): number {
  const text = typed.normalize('NFKC').replace(/\s/g, '');
  if (AMBIGUOUS.test(text)) throw new Error('Write the number without a mark between the thousands.');
  const dotted = text.replace(',', '.');
  if (!PLAIN_NUMBER.test(dotted)) throw new Error('Enter a number, in digits.');
  return Number(dotted);
}

/** A list of hosts stays text, which `readSetting` reads. */
export function fromText(kind: Typed['kind'], text: string): unknown {
  if (kind === 'number') return readNumber(text);
  if (kind === 'percent') return readNumber(text.replace(/%\s*$/, '')) / 100;
  // Leading lines stay, so that a refusal's position is the one in the field.
  return kind === 'code' && text.trim() !== '' ? text : text.trim();
}

export function toText(kind: Typed['kind'], value: unknown): string {
  if (kind === 'percent') return String(Number((Number(value) * 100).toFixed(2)));
  return [value].flat().join('\n');
}
