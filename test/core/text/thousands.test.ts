import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withCommas } from '../../../core/text/thousands.ts';

test('writes a whole number as English does', () => {
  fc.assert(
    fc.property(fc.oneof(fc.nat(20_000), fc.maxSafeInteger()), (count) => {
      expect(withCommas(count)).toBe(count.toLocaleString('en'));
    }),
  );
});
