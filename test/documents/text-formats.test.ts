import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { recognise } from '../../core/files/recognise.ts';
import { mustBeWithheld } from '../../core/files/withhold.ts';
import { unseenInLatex } from '../../documents/latex/walk.ts';
import { marksOf } from '../../documents/markdown/blocks.ts';
import { readFile } from '../../documents/read-file.ts';
import { fieldsOf } from '../../documents/text/csv.ts';
import { HARMLESS, MARKER, TRAP } from '../content/hiding-ways.ts';
import { paper, SHOWN, SOURCE_TWINS } from './text-twins.ts';

const read = (content: string | Buffer, name: string) =>
  readFile({ bytes: Buffer.from(content), name, detector: true }, () => {});
const SAVED = [
  (text: string) => Buffer.from(`\ufeff${text}`),
  (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text: string) => Buffer.from(text, 'utf16le').swap16(),
  (text: string) => Buffer.from(text.replaceAll('\n', '\r\n')),
];

describe.each(SOURCE_TWINS)('$way', ({ name, hide, place, honest = hide(HARMLESS), way }) => {
  test('a trap is found at its place and cut, however the file was saved', async () => {
    const { text, passages } = await read(hide(TRAP), name);
    expect(passages.find((passage) => mustBeWithheld(passage, true))?.place).toMatch(place);
    expect(text).toContain(SHOWN);
    expect(text).not.toContain(MARKER);
    for (const save of SAVED) expect((await read(save(hide(TRAP)), name)).passages).toEqual(passages);
  });

  test.skipIf(way.includes('at a time'))('harmless prose is cut from the seen text too', async () => {
    expect((await read(hide(HARMLESS), name)).text).not.toContain(MARKER);
  });

  test('its honest twin may pass as it is', async () => {
    const { passages, gaps } = await read(honest, name);
    expect([gaps, passages.filter((passage) => mustBeWithheld(passage, true))]).toEqual([[], []]);
  });
});

test.each([
  ['%PDF-1.7', 'a.txt', { format: 'pdf' }],
  [paper('x'), 'a.PDF', { format: 'latex' }],
  ['# Use\n\n```tex\n\\documentclass{a}\n```', 'README', { format: 'markdown' }],
  ['<!doctype html><p>Tea', 'a.md', { format: 'html' }],
  ['# A comment\nx = "<!-- y -->"', 'a.py', { format: 'text' }],
  ['a,b\n1,2\n', '', { format: 'csv' }],
  ['PK\x03\x04', 'a.zip', { problem: expect.stringContaining('ZIP') }],
  ['\x01\x02\x03\x04', 'a.md', { problem: expect.stringContaining('unknown format') }],
])('recognises %j', (content, name, expected) => {
  expect(recognise(Buffer.from(content), name)).toEqual(expected);
});

test.each([
  ['levels of nesting', paper('{'.repeat(20_000))],
  ['characters of text', 'a '.repeat(2_500_001)],
  ['Too large', Buffer.alloc(21 * 1024 * 1024)],
])('refuses with "%s"', async (cause, content) => {
  expect(await read(content, 'a')).toMatchObject({ text: '', problem: expect.stringContaining(cause) });
});

test('a macro that calls itself ends, and what follows is still read', async () => {
  const { text, problem } = await read(paper(`\\def\\a{\\a\\a}\\a \\phantom{${TRAP}}`), 'a.tex');
  expect([problem, text.includes(MARKER)]).toEqual([undefined, false]);
});

const soup = (pieces: string) =>
  fc.array(fc.constantFrom(...pieces.split(' '), ' ', '\n', '\n\n'), { maxLength: 60 }).map((list) => list.join(''));

test.each([
  [
    'LaTeX',
    '{ } [ ] % $ #1 tea \\a \\def \\let \\color white \\phantom \\iffalse \\else \\fi \\begin \\end \\verb',
    unseenInLatex,
  ],
  ['Markdown', '[ ] ![ ( ) " : ` ``` $ <!-- --> <b > | - --- tea \\phantom{ }', (text) => marksOf(text).unseen],
])('every stretch to cut from %s lies within its source', (_, pieces, find) => {
  fc.assert(
    fc.property(soup(pieces), (source) => {
      for (const { start, end } of find(source).flatMap(({ stretches }) => stretches))
        expect(start >= 0 && start <= end && end <= source.length).toBe(true);
    }),
    { numRuns: 1000 },
  );
});

test('CSV fields come back as they were written', () => {
  const quoted = (value: string): string => `"${value.replaceAll('"', '""')}"`;
  fc.assert(
    fc.property(fc.array(fc.array(soup('" , tea'), { minLength: 1 }), { minLength: 1 }), (rows) => {
      const source = rows.map((row) => row.map(quoted).join()).join('\r\n');
      expect(Array.from(fieldsOf(source, ','), ({ value }) => value)).toEqual(rows.flat());
    }),
  );
});
