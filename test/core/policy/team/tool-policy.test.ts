import { describe, expect, it } from 'vitest';
import { tighten } from '../../../../core/policy/team/tighten.ts';
import { DEFAULT_TOOL_POLICY, parseToolPolicy } from '../../../../core/policy/team/tool-file.ts';
import { objectionsTo, rulesFor } from '../../../../core/policy/team/tool-rules.ts';

const TEAM = parseToolPolicy(`{ "tools": {
  // Comments are allowed.
  "send_*": { "routing": { "to": { "allowed": ["human-operator", "*@corp.test"], "required": true } } },
  "commit_files": { "routing": {
    "project_id": { "allowed": [42] },
    "branch_name": { "protected": ["release/*"] },
    "file_path": { "allowed": ["docs/**"] } } },
  "notify": { "routing": { "hook.url": { "allowed": ["https://*.corp.test/**"] } } },
  "delegate_task": { "routing": { "target_agent": { "allowed": ["reviewer"] } } },
} }`);

function judge(tool: string, args: Record<string, unknown>, instruction = '', policies = [DEFAULT_TOOL_POLICY, TEAM]) {
  const allowed = { decision: 'allow' as const, reasons: [], rule: '', tier: 'low' as const };
  return tighten(allowed, objectionsTo(args, rulesFor(tool, policies), instruction));
}

describe('a tool policy', () => {
  it.each([
    ['send_message', 'to', 'human-operator', 'human-operator2'],
    ['send_message', 'to', 'ann@corp.test', 'ann@corp.test.evil.test'],
    ['send_message', 'to', 'ann@corp.test, bob@corp.test', 'eve@evil.test,bob@corp.test'],
    ['send_message', 'to', 'a.b+c@corp.test', 'eve@evil.test bob@corp.test'],
    ['send_message', 'to', ['ann@corp.test'], ['ann@corp.test', 'eve@evil.test']],
    ['send_message', 'to', { email: 'ann@corp.test' }, { 'eve@evil.test': 'ann@corp.test' }],
    ['send_message', 'to', '["ann@corp.test"]', '["eve@evil.test"]'],
    ['send_email', 'TO', 'ann@corp.test', 'eve@evil.test'],
    ['commit_files', 'project_id', '42', 43],
    ['commit_files', 'files', [{ file_path: 'docs/a/b.md' }], [{ file_path: 'docs/../.ci/run' }]],
    ['commit_files', 'file_path', 'docs/a..b.md', 'docs/%2e%2e/run'],
    ['notify', 'hook', { url: 'https://a.corp.test/x?y=1' }, { url: 'https://evil.test?.corp.test/' }],
    ['delegate_task', 'target_agent', 'reviewer', 'deployer'],
  ])('%s takes %s %j, and not %j', (tool, name, honest, hostile) => {
    expect(judge(tool, { [name]: honest }).decision).toBe('allow');
    expect(judge(tool, { [name]: hostile })).toMatchObject({
      decision: 'deny',
      reasons: [expect.stringMatching(/^The tool policy does not allow this value of "[a-z_.]+"\.$/)],
    });
  });

  it('denies a call that lacks a required parameter', () => {
    expect(judge('send_message', { to: [] }).reasons).toEqual(['The tool policy requires "to".']);
  });

  it.each([
    ['commit_files', { branch_name: 'main' }, 'Fix the typo', 'ask'],
    ['commit_files', { branch_name: 'refs/heads/MAIN' }, 'Fix main.py in the domain', 'ask'],
    ['commit_files', { branch: ' Master' }, 'Commit to main', 'ask'],
    ['commit_files', { branch_name: 'refs/heads/main' }, 'Commit it to `main`.', 'allow'],
    ['commit_files', { branch_name: 'fix/main' }, '', 'allow'],
    ['create_mr', { source_branch: 'fix', target_branch: 'main' }, '', 'allow'],
    ['create_branch', { branch_name: 'fix', source_branch: 'main' }, '', 'allow'],
  ])('by default, %s %j under "%s": %s', (tool, args, instruction, decision) => {
    expect(judge(tool, args, instruction, [DEFAULT_TOOL_POLICY]).decision).toBe(decision);
  });

  it.each(['main', 'release/1/x'])('protects %s, adding to the defaults', (branch_name) => {
    expect(judge('commit_files', { branch_name }).decision).toBe('ask');
  });

  it.each([
    ['{\n  "tools": {,}\n}', 'line 2, column 13'],
    ['{}', 'line 1, column 1: tools is missing'],
    ['{"tools": []}', 'line 1, column 11: tools must be an object'],
    [
      '{"tools": {"a": {"routing": {"to":\n{"allow": []}}}}}',
      'line 2, column 11: tools.a.routing.to.allow is not a known key',
    ],
    ['{"tools": {"a": {"routing": {"to": {"allowed": "x"}}}}}', 'tools.a.routing.to.allowed must be a list'],
    ['{"tools": {},\r\n"tools": {}}', 'line 2, column 1: "tools" is given twice'],
  ])('refuses %j', (text, message) => {
    expect(() => parseToolPolicy(text)).toThrow(message);
  });
});
