import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editsInLiteral } from '../../../core/inbound/json-text.ts';
import { applyEdits, chainEdits, invertEdits } from '../../../core/text/edits.ts';

const drafts = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.string({ maxLength: 3 })), { maxLength: 5 });
const editsTo = (text, given) =>
  given.map(([at, length, put]) => {
    const start = at % (text.length + 1);
    return { start, end: Math.min(text.length, start + length), text: put };
  });

test('edits can be chained, and undone', () => {
  fc.assert(
    fc.property(fc.string({ maxLength: 20 }), drafts, drafts, (source, a, b) => {
      const between = applyEdits(source, editsTo(source, a));
      const chained = chainEdits(source, editsTo(source, a), editsTo(between, b));
      const result = applyEdits(source, chained);
      expect(result).toBe(applyEdits(between, editsTo(between, b)));
      expect(applyEdits(result, invertEdits(source, chained))).toBe(source);
    }),
    { numRuns: 500 },
  );
});

test('an edit to a string of JSON leaves its other escapes as they were', () => {
  const json = String.raw`["caf\u00e9\n\"cut\" \/ end"]`;
  const edits = editsInLiteral(json, { start: 1, end: json.length - 1 }, [{ start: 5, end: 10, text: '' }]);
  expect(applyEdits(json, edits)).toBe(String.raw`["caf\u00e9\n \/ end"]`);
});
