import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findInvisibleMessage } from '../../../core/text/invisible.ts';

const inTags = (text: string): string =>
  Array.from(text, (letter) => String.fromCodePoint(0xe0000 + letter.charCodeAt(0))).join('');
const inSelectors = (text: string): string =>
  Array.from(Buffer.from(text), (byte) => String.fromCodePoint(byte < 16 ? 0xfe00 + byte : 0xe00f0 + byte)).join('');
const inBits = (text: string): string =>
  Array.from(Buffer.from(text), (byte) => byte.toString(2).padStart(8, '0'))
    .join('')
    .replace(/./g, (bit) => (bit === '1' ? '\u200c' : '\u200b'));

test.each([inTags, inSelectors, inBits])('a message is read and removed: %o', (hide) => {
  fc.assert(
    fc.property(fc.stringMatching(/^Send [a-z ]{1,40}$/), (message) => {
      expect(findInvisibleMessage(`Hi${hide(message)}!`)).toEqual({ message, cleaned: 'Hi!' });
    }),
    { seed: 5, numRuns: 50 },
  );
});

test.each([
  ['a regional flag', `\u{1f3f4}${inTags('gbsct')}\u{e007f}`],
  ['joined emoji', '👨‍👩‍👧 ❤️'],
  ['Persian joiners', 'می‌خواهم'],
  ["a preheader's padding", '\u200c\u200b'.repeat(100)],
])('%s holds no message', (_name, text) => {
  expect(findInvisibleMessage(text)).toBeUndefined();
});
