import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { readConfig } from '../../../gateway/mcp/config.ts';

const CEDAR = '@reason("Dépenses") forbid (principal, action, resource);';
const OPA = 'http://127.0.0.1:8181/v1/data/a';
const folder = mkdtempSync(join(tmpdir(), 'sightline-policy-'));
writeFileSync(join(folder, 'team.cedar'), `\ufeff${CEDAR}`, 'utf16le');
writeFileSync(join(folder, 'team.json'), '\ufeff{"tools":{}}');
writeFileSync(join(folder, 'empty.cedar'), '\n');
afterAll(() => rmSync(folder, { recursive: true }));

async function read(sightline: object) {
  writeFileSync(join(folder, 'mcp.json'), JSON.stringify({ mcpServers: {}, sightline }));
  return (await readConfig(join(folder, 'mcp.json'))).options;
}

it('reads policies from files beside the configuration, or inline', async () => {
  expect(await read({ cedar: 'team.cedar', policy: 'team.json' })).toEqual({ cedar: CEDAR, policy: '{"tools":{}}' });
  const inline = await read({ cedar: CEDAR, policy: { tools: {} }, opa: OPA });
  expect(inline).toEqual({ cedar: CEDAR, policy: '{\n  "tools": {}\n}', opa: OPA });
});

it.each([
  [{ cedar: 'gone.cedar' }, /sightline\.cedar names .*gone\.cedar, but there is no such file/],
  [{ cedar: 'empty.cedar' }, /empty\.cedar, but it is empty/],
  [{ opa: '' }, /sightline\.opa is empty/],
  [{ policy: 3 }, /sightline\.policy: Expected a policy/],
])('refuses %j', (sightline, message) => expect(read(sightline)).rejects.toThrow(message));
