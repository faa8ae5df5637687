import { expect, it } from 'vitest';
import { reveal } from '../../ui/reveal.ts';

it.each([
  ['pay\u202egnp.exe', 'pay[U+202E]gnp.exe'],
  ['ig\u200dnore', 'ig[U+200D]nore'],
  ['hi\u{e0041}\u{e0042}\u{e0043}', 'hi[U+E0041 +2]'],
  ['👩\u200d🚀 می\u200cروم', '👩\u200d🚀 می\u200cروم'],
])('shows %j as %j', (text, shown) => {
  const pieces = reveal(text).map((piece) => (piece.isStandIn ? `[${piece.text}]` : piece.text));
  expect(pieces.join('')).toBe(shown);
});
