import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeValue, encodeValue } from '../../../core/backup/values.ts';
import { piecesOf } from '../../../core/protocol/backup.ts';
import '../../support/seed.ts';

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.string({ unit: 'binary' }), fc.integer(), fc.constantFrom(null, true, Infinity, 'Map')),
    fc.uint8Array(),
    fc.uint8Array().map(({ buffer }) => buffer),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => new Set(items)),
    fc.array(fc.tuple(fc.integer(), tie('value')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
    fc.dictionary(fc.constantFrom('$', 'value', '__proto__'), tie('value')),
  ),
}));

it('carries maps, sets, bytes and look-alike tags through JSON', () => {
  fc.assert(
    fc.property(value, (each) => void expect(decodeValue(JSON.parse(JSON.stringify(encodeValue(each))))).toEqual(each)),
  );
});

it('refuses a type that would be lost', () => {
  expect(() => encodeValue({ at: new Date() })).toThrow('cannot be exported');
});

it('cuts a file into short pieces of whole characters', () => {
  fc.assert(
    fc.property(fc.array(fc.string({ unit: 'binary' })), (parts) => {
      const pieces = [...piecesOf(parts, 5)];
      expect(pieces.join('')).toBe(parts.join(''));
      expect(pieces.filter((piece) => piece.length > 5 || !piece.isWellFormed())).toEqual([]);
    }),
  );
});
