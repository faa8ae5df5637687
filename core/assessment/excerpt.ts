import type { Carrier } from '../model/passage.ts';
import { maskAddress, maskSecrets } from '../secrets.ts';

export const MAX_QUOTE_LENGTH = 400;
export const MAX_EXCERPT_LENGTH = 1000;

export function mask(text: string, carrier: Carrier): string {
  // These carry a query or fragment, which is only read as such after a question mark.
  const isQuery = carrier === 'address' || carrier === 'link';
  return isQuery ? maskAddress(`?${text}`).slice(1) : maskSecrets(text);
}

export function cut(text: string, limit: number): string {
  // A slice would keep the whole of the original alive; a rebuilt string does not.
  return text.length <= limit ? text : [...text.slice(0, limit - 1).toWellFormed(), '…'].join('');
}

/** Masks first: half of a secret is no longer recognised as one. */
export function quote(text: string, carrier: Carrier, limit: number = MAX_QUOTE_LENGTH): string {
  return cut(mask(text, carrier).replace(/\s+/g, ' ').trim(), limit);
}

export function joinExcerpt(quotes: Iterable<string>): string {
  return cut([...new Set(quotes)].filter(Boolean).join('\n'), MAX_EXCERPT_LENGTH);
}
