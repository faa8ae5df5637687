import { expect, test } from 'vitest';
import { logsAddress } from '../../core/audit/otlp.ts';
import { parseHosts } from '../../core/hosts.ts';
import { PlanError } from '../../core/plan/errors.ts';
import { parsePlan } from '../../core/plan/syntax/parse.ts';
import { parseToolPolicy } from '../../core/policy/team/tool-file.ts';
import { readSettingsFile } from '../../core/settings/file.ts';
import { parseConfig } from '../../gateway/mcp/config.ts';

test.each(['[', '{"a":', '[}'])('JSON with comments is refused clearly when it repeats %s', (fragment) => {
  const text = fragment.repeat(50_000);
  expect(() => parseConfig(text)).toThrow(/not valid JSON: .* at line 1/);
  expect(() => parseToolPolicy(text)).toThrow('not valid at line 1');
  expect(() => readSettingsFile(Buffer.from(text))).toThrow('not valid JSON');
});

test.each<[string, (length: number) => unknown]>([
  ['closing brackets in a host', (length) => parseHosts(`a${'>'.repeat(length)}a`)],
  ['slashes in an endpoint', (length) => logsAddress(`${'/'.repeat(length)}a`)],
  ...['[', 'a ', '-'].map((fragment) => [
    `"${fragment}" in a plan`,
    (length) => expect(() => parsePlan(`${fragment.repeat(length / fragment.length)}1`)).toThrow(PlanError),
  ]),
])('a flood of %s is read quickly', (_, read) => {
  const start = process.cpuUsage();
  read(190_000);
  expect(process.cpuUsage(start).user / 1e6).toBeLessThan(3);
});
