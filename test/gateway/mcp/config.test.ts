import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseConfig, readConfig } from '../../../gateway/mcp/config.ts';
import { scratchFolder } from '../../support/scratch.ts';

const CLEAN = '{\n"mcpServers": {"café": {"command": "node", "args": ["a.js"], "env": {"PORT": 1}}}\n}';

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['CRLF, a comment and a trailing comma', Buffer.from(CLEAN.replace('\n}', ', // mine\n}').replaceAll('\n', '\r\n'))],
])('reads a file with %s', async (_, bytes) => {
  expect(await readConfig(join(scratchFolder({ 'c.json': bytes }), 'c.json'))).toEqual(parseConfig(CLEAN));
});

test.each([
  ['', 'it is empty'],
  ['{\n  "mcpServers": {', 'line 2'],
  ['{}', 'mcpServers is missing'],
  ['7', 'must be an object'],
  ['{"mcpServers":{"a":{}}}', 'mcpServers.a: Expected either "command" or "url"'],
  ['{"mcpServers":{"a":{"url":"file:///x"}}}', 'http or https'],
  ['{"mcpServers":{"a":{"command":"x","sightline":{"publicSinc":false}}}}', 'publicSinc is not a known setting'],
  ['{"mcpServers":{},"sightline":{"allowedHosts":["a b?c@d"]}}', 'not a host name'],
])('says what is wrong with %j', (text, cause) => {
  expect(() => parseConfig(text)).toThrow(cause);
});

test('takes hosts as people paste them, and leaves out disabled servers', () => {
  const text =
    '{"mcpServers":{"a":{"command":"x","disabled":true}},"sightline":{"allowedHosts":["HTTPS://Shop.test/cart"]}}';
  expect(parseConfig(text)).toEqual({ servers: {}, options: { allowedHosts: ['shop.test'] } });
});

test('any text gives a configuration or a message of our own', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.json()), (text) => {
      expect(() => parseConfig(text)).toThrow(/^(?:it |mcpServers)/);
    }),
    { seed: 5 },
  );
});
