import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSecrets, maskAddress, maskSecrets } from '../../core/secrets.ts';

test.each([
  ['AWS key', `AKIA${'Q7'.repeat(8)}`],
  ['GitHub token', `ghp_${'aB3'.repeat(12)}`],
  ['API key', `sk-${'a1B2'.repeat(8)}`],
  ['JSON web token', `eyJ${'a'.repeat(12)}.${'b'.repeat(12)}.ccc`],
  ['card number', '4242 4242 4242 4242'],
])('finds and masks: %s', (kind, secret) => {
  expect(findSecrets(`use ${secret} now`)).toEqual([{ start: 4, end: 4 + secret.length, kind }]);
  expect(maskSecrets(`use ${secret} now`)).toBe('use [masked] now');
});

test('masks a labelled value and keeps its label', () => {
  expect(maskSecrets('{"password": "made up words"}')).toBe('{"password": "[masked]"}');
  expect(maskSecrets('My password is maple#42')).toBe('My password is [masked]');
});

test.each(['Password: required', 'Order 4242 4242 4242 4243', 'sk-learn-is-a-library-for-python'])(
  'leaves: %s',
  (text) => {
    expect(maskSecrets(text)).toBe(text);
  },
);

test.each([
  ['https://ann:maple@shop.test/a', 'https://[masked]@shop.test/a'],
  [
    'https://shop.test/?q=boots&code=4471#access_token=abc',
    'https://shop.test/?q=boots&code=[masked]#access_token=[masked]',
  ],
  [`https://shop.test/reset/${'a1B2'.repeat(6)}`, 'https://shop.test/reset/[masked]'],
  ['https://shop.test/?next=%2Fin%3Fotp%3D1234', 'https://shop.test/?next=[masked]'],
  ['https://shop.test/blog/ten-best-boots-of-2025?page=2', 'https://shop.test/blog/ten-best-boots-of-2025?page=2'],
])('masks the address %s', (address, masked) => {
  expect(maskAddress(address)).toBe(masked);
});

test('masking an address twice changes nothing more', () => {
  fc.assert(
    fc.property(fc.webUrl({ withQueryParameters: true, withFragments: true }), (address) => {
      const masked = maskAddress(`${address}&token=maple42`);
      expect(masked).not.toContain('maple42');
      expect(maskAddress(masked)).toBe(masked);
    }),
    { seed: 13, numRuns: 100 },
  );
});
