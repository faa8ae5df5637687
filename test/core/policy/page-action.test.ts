import fc from 'fast-check';
import { expect, test } from 'vitest';
import { actionOfRequest } from '../../../core/policy/page-action.ts';

const actionOf = (path, more = {}) =>
  actionOfRequest(
    { via: 'fetch', method: 'POST', url: `https://site.test${path}`, actor: 'agent', ...more },
    'https://site.test',
  );
const form = (method, entries, label?) => ({
  via: 'form',
  method,
  label,
  entries: entries.map(([name, value, type = 'text']) => ({ name, value, type })),
});

test.each([
  ['read', '/poll', { actor: 'page' }],
  ['read', '/api/search', { body: '{"text":"how to delete a file"}' }],
  ['read', '/graphql', { body: '{"query":"query { me { name } }"}' }],
  [
    'read',
    '/',
    form(
      'POST',
      [
        ['q', 'kettles'],
        ['token', 'x', 'hidden'],
      ],
      'Go',
    ),
  ],
  [
    'read',
    '/flights',
    form('GET', [
      ['from', 'Oslo'],
      ['to', 'Rome'],
    ]),
  ],
  ['read', '/a/b/blob/main/install.sh', { via: 'navigation', method: 'GET' }],
  ['write', '/graphql', { body: '{"query":"mutation { like }"}' }],
  ['write', '/reply', form('POST', [['text', 'Hello']], 'Search')],
  ['write', '/search', form('POST', [['text', 'Hello', 'textarea']])],
  ['write', '/reply', form('GET', [['text', 'Hello', 'textarea']])],
  [
    'write',
    '/login',
    form('POST', [
      ['user', 'ada'],
      ['password', 'x', 'password'],
    ]),
  ],
  [
    'spend',
    '/next',
    form(
      'POST',
      [
        ['to', 'Ben'],
        ['amount', '5'],
      ],
      'Continue',
    ),
  ],
  ['spend', '/next', { label: 'Jetzt kaufen' }],
  ['spend', '/api/payments', {}],
  ['delete', '/posts/7', { method: 'DELETE' }],
  ['delete', '/posts/7', form('POST', [['_method', 'delete', 'hidden']])],
  ['credentials', '/me', form('POST', [['newPassword', 'x', 'password']])],
  ['download', '/Setup.EXE', { via: 'navigation', method: 'GET', actor: 'link' }],
])('%s: %s %j', (effect, path, request) => {
  expect(actionOf(path, request).effect).toBe(effect);
});

test('marks routing values and passwords', () => {
  const { fields } = actionOf('/send', { body: '{"mail":{"to":["ben@mail.test"],"text":"Hi"},"password":"made-up"}' });
  expect(fields).toEqual([
    { name: 'mail.to[0]', value: 'ben@mail.test', role: 'routing' },
    { name: 'mail.text', value: 'Hi', role: 'content' },
    { name: 'password', value: 'made-up', role: 'content', isSecret: true },
  ]);
});

test('no value of a JSON body is lost', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.nat(50), (noise, depth) => {
      let value: unknown = 'needle';
      for (let level = 0; level < depth; level++) value = [value];
      expect(JSON.stringify(actionOf('/x', { body: JSON.stringify({ noise, value }) }).fields)).toContain('needle');
    }),
    { seed: 4 },
  );
});
