import { expect, test } from 'vitest';
import { Hasher } from '../../../core/provenance/hash.ts';
import { Postings } from '../../../core/provenance/postings.ts';

test('a large index holds exactly what was added and not deleted', () => {
  const hasher = new Hasher([3, 4]);
  const hashes = Array.from({ length: 9000 }, (_, at) => hasher.of('value', String(at)));
  const [postings, entry] = [new Postings(), {}];
  for (const hash of hashes.slice(0, 6000)) postings.add(hash, entry);
  for (const hash of hashes.slice(3000, 6000)) postings.delete(hash, entry);
  expect(hashes.filter((hash) => postings.has(hash))).toEqual(hashes.slice(0, 3000));
});
