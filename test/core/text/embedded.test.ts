import fc from 'fast-check';
import { expect, test } from 'vitest';
import { embeddedTexts, type Syntax } from '../../../core/text/embedded.ts';

test.each<[Syntax, string, string[]]>([
  ['script', 'f("short", "one two\\u0020three four")', ['one two three four']],
  ['script', '// one two\n// three four\nrun()', [' one two\n three four']],
  ['script', 'x = /"/.test(y) ? "one two three four" : a / b', ['one two three four']],
  [
    'script',
    `\`one two three four\${{ a: 1 }.a}five six seven eight\``,
    ['one two three four', 'five six seven eight'],
  ],
  ['style', 'a{background:url(//x.test/a)} /*one two three four*/', ['one two three four']],
  ['style', 'a::after{content:"\\6f ne two three four"}', ['one two three four']],
  [
    'json',
    `{"a":"it's one two three four","b":"data:image/png;base64,${'A'.repeat(40)}"}`,
    ["it's one two three four"],
  ],
])('%s: %s', (syntax, source, texts) => {
  expect(embeddedTexts(source, syntax).map(({ text }) => text)).toEqual(texts);
});

test('ranges stay in order and inside any source', () => {
  const piece = fc.constantFrom('"', "'", '`', '/', '/*', '*/', '//', '\\', '\n', '${', '}', 'one two three four');
  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 40 }),
      fc.constantFrom<Syntax>('script', 'style', 'json'),
      (pieces, syntax) => {
        const source = pieces.join('');
        const edges = [0, ...embeddedTexts(source, syntax).flatMap(({ start, end }) => [start, end]), source.length];
        expect(edges).toEqual(edges.toSorted((a, b) => a - b));
      },
    ),
    { seed: 11, numRuns: 300 },
  );
});
