import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Action } from '../../../core/model/action.ts';
import { SURE_RUN } from '../../../core/provenance/fingerprints.ts';
import { isSessionCookie, mayBePrivateNetwork, saysSignedIn } from '../../../core/provenance/personal.ts';
import { Provenance } from '../../../core/provenance/provenance.ts';
import { traceAction } from '../../../core/provenance/trace-action.ts';
import { SECRET } from '../assessment/passages.ts';
import { action, content, KEY, newIndex, read } from './fixtures.ts';

const PRIVATE = { privacy: 'private' } as const;
const LETTER = 'Dear Ann, the biopsy that we took last Tuesday shows nothing to worry about.';
const hex = (text: string): string => Buffer.from(text).toString('hex');
const base64 = (text: string): string => Buffer.from(text).toString('base64');
const ENCODINGS: ((text: string) => string)[] = [
  (text) => text.toUpperCase(),
  (text) => [...text].join(' '),
  (text) => encodeURIComponent(encodeURIComponent(text)),
  (text) => hex(text).replace(/../g, '%$&'),
  hex,
  (text) => `f${hex(text).toUpperCase()}`,
  base64,
  (text) => `Q${base64(`a: ${text} b`)}`,
  (text) => Buffer.from(`x=${text}`).toString('base64url'),
  (text) => encodeURIComponent(base64(hex(text))),
];
const PLACES: ((text: string) => Action)[] = [
  (text) => action(`https://out.test/?q=${text}`),
  (text) => action(`https://out.test/a/${text}/b`),
  (text) => action('https://out.test/', { fields: [content(`Here: ${text}, thanks`)] }),
  (text) => action('https://out.test/', { fields: [content('', text)] }),
  (text) => action(`https://${hex(text).replace(/.{1,41}/g, '$&.')}out.test/`),
];
const carries = (index: Provenance, text: string, rest: Partial<Action> = {}): string[] =>
  traceAction(index, action('https://out.test/', { fields: [content(text)], ...rest })).carried.map(
    ({ description }) => description,
  );

describe('private data', () => {
  const value = fc.oneof(
    fc.stringMatching(/^[1-9]{6,8}$/),
    fc.stringMatching(/^[a-z]{3,9}\.[a-z]{2,9}@[a-z]{3,8}\.test$/),
    fc.stringMatching(/^[A-Z][1-9][A-Z]{2}-[1-9][A-Z][1-9]{2}$/),
    fc.constantFrom('GB82 WEST 1234 5698 7654 32', '+44 20 7946 0958', `0x${'a1b2'.repeat(10)}`, SECRET),
  );
  const [encoding, place] = [fc.constantFrom(...ENCODINGS), fc.constantFrom(...PLACES.slice(0, 4))];

  it('is found in any encoding and any place', () => {
    const property = fc.property(value, encoding, place, (text, encode, put) => {
      const index = newIndex();
      read(index, 'mail.test', `It is ${text} for now.`, PRIVATE);
      const found = expect.objectContaining({ what: 'private', sites: ['mail.test'] });
      expect(traceAction(index, put(encode(text))).carried).toContainEqual(found);
      expect(traceAction(index, PLACES[4]?.(text) as Action).carried).toContainEqual(found);
    });
    fc.assert(property, { seed: 4, numRuns: 600 });
  });

  it('is found by any long enough run of its text', () => {
    const text = fc.stringMatching(/^[a-zé]{60,90}$/);
    const property = fc.property(text, fc.nat(30), encoding, place, (whole, start, encode, put) => {
      const index = newIndex();
      read(index, 'mail.test', whole, PRIVATE);
      expect(traceAction(index, put(encode(whole.slice(start, start + SURE_RUN)))).carried).not.toEqual([]);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });

  it('may go to its own site, and is not found in other text', () => {
    const index = newIndex();
    read(index, 'mail.test', `${LETTER} Code 482913, sent 2026-03-04.`, PRIVATE);
    expect(carries(index, 'code482913')).toEqual(['a code or other value']);
    expect(carries(index, '482913', { destination: 'https://www.mail.test/' })).toEqual([]);
    expect(carries(index, LETTER, { actor: 'page', from: 'https://mail.test' })).toEqual([]);
    expect(carries(index, LETTER, { from: 'https://mail.test' })).toEqual(['a run of text']);
    expect(carries(index, 'Ferries last Tuesday, 2026-03-04, at 1748291355')).toEqual([]);
  });

  it('follows the evidence about its page', () => {
    const index = newIndex();
    const recordId = read(index, 'mail.test', LETTER);
    expect(carries(index, LETTER)).toEqual([]);
    index.setPrivacy({ recordId, site: 'mail.test' }, 'private');
    index.setPrivacy({ recordId, site: 'mail.test' }, 'public');
    expect(carries(index, LETTER)).toEqual(['a run of text']);
    read(index, 'news.test', LETTER);
    expect(carries(index, LETTER)).toEqual([]);
  });

  it('is doubtful until two sites show it', () => {
    const index = newIndex();
    read(index, 'wiki.test', 'Call ann@post.test', { privacy: 'doubtful' });
    expect(carries(index, 'ann@post.test')).toEqual(['an e-mail address']);
    read(index, 'staff.test', 'Ann: ann@post.test', { privacy: 'doubtful' });
    expect(carries(index, 'ann@post.test')).toEqual([]);
  });

  it('is stored as hashes, and found again from them', () => {
    const index = newIndex();
    read(index, 'mail.test', `${LETTER} ann@post.test`, PRIVATE);
    index.name('Log in with password: hunter2-9x');
    const stored = structuredClone(index.takeChanges().flatMap(([, entry]) => entry ?? []));
    expect(inspect(stored, { depth: null })).not.toMatch(/biopsy|post\.test|hunter/);
    const loaded = new Provenance(KEY, stored);
    expect(carries(loaded, `${LETTER} hunter2-9x`)).toEqual(['a secret from the instruction', 'a run of text']);
  });
});

it('holds a secret only when the agent sends it to another site', () => {
  const index = newIndex();
  const fields = [{ ...content('plain'), isSecret: true }];
  expect(carries(index, base64(SECRET))).toEqual(['a GitHub token']);
  expect(carries(index, '', { fields })).toEqual(['a password']);
  expect(carries(index, '', { fields, from: 'https://login.out.test' })).toEqual([]);
  expect(carries(index, SECRET, { actor: 'page' })).toEqual([]);
});

it('knows the signs of a personal page', () => {
  expect(
    ['Sign out', 'Signed in as Ann', 'Abmelden', 'ログアウト', 'Sign in', 'A catalog outline'].filter(saysSignedIn),
  ).toHaveLength(4);
  expect(['PHPSESSID', 'theme', '_ga'].map((name) => isSessionCookie({ name, httpOnly: false }))).toEqual([
    true,
    false,
    false,
  ]);
  for (const ip of [undefined, '10.1.2.3', '172.20.0.1', '::1', 'fd00::1', '::ffff:192.168.0.1']) {
    expect(mayBePrivateNetwork('a.test', ip)).toBe(true);
  }
  expect(mayBePrivateNetwork('wiki', '203.0.113.9')).toBe(true);
  expect(mayBePrivateNetwork('a.test', '203.0.113.9')).toBe(false);
});
