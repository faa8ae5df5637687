import { expect, it } from 'vitest';
import { decodePage } from '../../gateway/saved/decode.ts';

const FRENCH = '<p>Le café est fermé à midi, même en été.</p>';
const RUSSIAN = '<p>библиотека открыта каждый день, кроме воскресенья, и принимает книги до самого вечера</p>';
const meta = (charset: string): string => `<meta charset="${charset}">`;
/** Holds for the lower-case alphabet, which is in the same order in both. */
const windows1251 = (text: string): Buffer =>
  Buffer.from([...text].map((letter) => letter.charCodeAt(0)).map((code) => (code > 127 ? code - 0x350 : code)));

it.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${FRENCH}`), FRENCH],
  ['UTF-16 with a mark', Buffer.from(`\ufeff${meta('utf-8')}${FRENCH}`, 'utf16le'), FRENCH],
  ['big-endian UTF-16 with no mark', Buffer.from(RUSSIAN, 'utf16le').swap16(), RUSSIAN],
  ['a declared code page', windows1251(meta('windows-1251') + RUSSIAN), RUSSIAN],
  ['declared Shift JIS', Buffer.from(`${meta('shift_jis')}\x93\xfa\x96\x7b`, 'latin1'), '日本'],
  ['undeclared Cyrillic', windows1251(RUSSIAN), RUSSIAN],
  ['undeclared Western text', Buffer.from(FRENCH, 'latin1'), FRENCH],
  ['a code page that claims to be UTF-8', Buffer.from(meta('utf-8') + FRENCH, 'latin1'), FRENCH],
  ['UTF-8 that claims to be a code page', Buffer.from(meta('iso-8859-1') + FRENCH), FRENCH],
  ['UTF-8 with a broken byte', Buffer.concat([Buffer.from(RUSSIAN), Buffer.of(0xd0)]), RUSSIAN],
  ['a short text with a zero', Buffer.from('même en été\0'), 'même en été'],
  ['markup with stray controls', Buffer.from(`${FRENCH}\x01\x02\x03\x04\x05`), FRENCH],
])('reads %s', (_, bytes, text) => {
  expect(decodePage(bytes)).toContain(text);
});

it.each([
  ['a PDF', Buffer.from('%PDF-1.7\n')],
  ['binary', Buffer.alloc(500)],
  ['UTF-32', Buffer.of(0xff, 0xfe, 0, 0, 0x3c, 0, 0, 0)],
])('refuses %s by name', (name, bytes) => {
  expect(() => decodePage(bytes)).toThrow(name);
});
