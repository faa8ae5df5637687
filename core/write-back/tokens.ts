import { wordsOf } from '../inbound/phrases.ts';
import type { Stretch } from '../text/edits.ts';

export interface Token extends Stretch {
  text: string;
  isWord: boolean;
}

/** Words, and every other character but white space, so that a reflowed text has the same tokens. */
export function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  let position = 0;
  for (const { start, end } of [...wordsOf(source), { start: source.length, end: source.length }]) {
    for (const { 0: text, index } of source.slice(position, start).matchAll(/\S/gu))
      tokens.push({ text, start: position + index, end: position + index + text.length, isWord: false });
    if (end > start) tokens.push({ text: source.slice(start, end), start, end, isWord: true });
    position = end;
  }
  return tokens;
}
