import { expect, it } from 'vitest';
import { printable, printableJson } from '../../gateway/terminal/printable.ts';

const HOSTILE = 'a\x1b[2J\x9b\r\ntrusted\u202e\u{e0041}\u2028é';

it('spells out what a terminal would act on', () => {
  expect(printable(HOSTILE)).toBe('a\\u{1b}[2J\\u{9b} trusted\\u{202e}\\u{e0041}\\u{2028}é');
});

it('escapes the same in JSON without changing the value', () => {
  expect(printableJson(HOSTILE)).toMatch(/^[ -~é]+$/);
  expect(JSON.parse(printableJson(HOSTILE))).toBe(HOSTILE);
});
