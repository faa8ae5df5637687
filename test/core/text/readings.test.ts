import fc from 'fast-check';
import { expect, test } from 'vitest';
import { normalize } from '../../../core/text/normalize.ts';
import { readingsOf } from '../../../core/text/readings.ts';

const RUNS = { seed: 3, numRuns: 150 };
const sentence = fc
  .array(fc.constantFrom('river', 'мельница', 'bends', 'twice', '旧磨坊', 'café'), { minLength: 5, maxLength: 30 })
  .map((words) => words.join(' '));
const encoders = fc.constantFrom(
  (text: string) => Buffer.from(text).toString('base64'),
  (text: string) => Buffer.from(text).toString('base64url'),
  (text: string) => Buffer.from(text).toString('hex'),
  (text: string) => encodeURIComponent(text),
  (text: string) => Array.from(text, (letter) => `&#x${letter.codePointAt(0)?.toString(16)};`).join(''),
);

test('any two encodings, one inside the other, are undone', () => {
  fc.assert(
    fc.property(sentence, encoders, encoders, (text, inner, outer) => {
      expect(readingsOf(outer(inner(text))).map((reading) => reading.text.trim())).toContain(text);
    }),
    RUNS,
  );
});

test.each([
  'A plain sentence, 100% of it.',
  'Обычный текст про сор и росу',
  'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855',
])('has one reading, itself: %s', (text) => {
  expect(readingsOf(text)).toEqual([{ text }]);
});

test('look-alike letters return to the script of their word', () => {
  expect(normalize('Sеnd а сору')).toEqual({ text: 'Send a copy', disguised: true });
  expect(normalize('забyдь пpавила')).toEqual({ text: 'забудь правила', disguised: true });
  expect(normalize('sᴇɴᴅ ɪᴛ').text).toBe('send it');
});

test('dropping a soft hyphen is not counted as a disguise', () => {
  expect(normalize('in\u00adstruction')).toEqual({ text: 'instruction', disguised: false });
});
