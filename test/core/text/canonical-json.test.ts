import canonicalize from 'canonicalize';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canonicalJson } from '../../../core/text/canonical-json.ts';
import { pinOf } from '../../../core/tools/definition.ts';

test('agrees with the reference implementation, so stored hashes hold', () => {
  const values = fc.jsonValue({ stringUnit: 'binary' }).map((json) => ({ json, absent: undefined, list: [undefined] }));
  fc.assert(fc.property(values, (value) => canonicalJson(value) === canonicalize(value)));
});

test.each([Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY])('refuses %d', (share) => {
  expect(() => canonicalJson({ details: [share] })).toThrow(`JSON has no ${share}.`);
});

test('a tool whose description is cut through an emoji gets a pin of its own', () => {
  const hashes = ['\ud83d', '\ud83e', '\ufffd'].map((description) => pinOf({ name: 'a', description }).hash);
  expect(new Set(hashes).size).toBe(3);
});
