import { expect, it } from 'vitest';
import { decryptFor, encryptFor } from '../../../core/delegation/encryption.ts';
import { toolAction } from '../../../core/tools/tool-action.ts';

it.each([
  ['team', 'a2a_send_message', {}, true],
  ['team', 'sendA2AMessage', {}, true],
  ['team', 'acp-run', {}, true],
  ['team', 'delegate_task', {}, true],
  ['team', 'run_agent', {}, true],
  ['team', 'spawnSubagent', {}, true],
  ['team', 'send_message', { agent_url: 'https://peer.test/' }, true],
  ['npx a2a-mcp-server', 'send_message', {}, true],
  ['uvx acp-mcp', 'get_answer', { prompt: 'Hello' }, true],
  ['npx a2a-mcp-server', 'list_agents', {}, false],
  ['team', 'send_message', { to: 'me' }, false],
  ['team', 'fetch', { user_agent: 'Reader' }, false],
  ['node /tmp/a2a/files.js', 'write_file', {}, false],
])('%s %s %j is a remote delegation: %s', (launch, tool, args, isRemote) => {
  const action = toolAction({ name: 'server', launch, declared: {} }, { tool, arguments: args }, { instruction: '' });
  expect([action.isRemote === true, action.effect === 'delegate']).toEqual([isRemote, isRemote]);
});

it('opens an envelope only for its own reader and target', async () => {
  const encrypted = await encryptFor('Kettles', 'target', ['one', 'two']);
  expect(await decryptFor(encrypted, 'target', 'one')).toBe('Kettles');
  await expect(decryptFor(encrypted, 'target', 'three')).rejects.toThrow('no key');
  await expect(decryptFor(encrypted, 'other', 'one')).rejects.toThrow('changed');
  await expect(decryptFor({ one: { ...encrypted.one, key: encrypted.two.key } }, 'target', 'one')).rejects.toThrow(
    'changed',
  );
});
