import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { expect, vi } from 'vitest';

const CLI = resolve(process.env.SIGHTLINE_DIST ?? 'dist', 'cli.js');
const TEST_HOSTS = [
  '--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
];

export const textOf = (result) => result.content.map((part) => part.text ?? '').join('\n');
export const gatewayFlags = (profile: string) => [
  'mcp',
  '--headless',
  '--profile',
  profile,
  ...TEST_HOSTS.map((flag) => `--browser-arg=${flag}`),
];
export const npmServer = (name: string) => resolve('node_modules/@modelcontextprotocol', name, 'dist/index.js');

/** The SDK's own client, connected to the built `sightline mcp`. */
export async function connectGateway(profile: string, args: string[] = []) {
  const client = new Client({ name: 'test-agent', version: '1' });
  const env = { ...process.env } as Record<string, string>;
  await client.connect(
    new StdioClientTransport({
      command: process.execPath,
      args: [CLI, ...gatewayFlags(profile), ...args],
      env,
      stderr: 'ignore',
    }),
    { timeout: 100_000 },
  );
  const call = (name: string, given = {}) => client.callTool({ name, arguments: given });
  return { client, call, read: async (name: string, given = {}) => textOf(await call(name, given)) };
}

export const processesOf = (folder: string) =>
  execFileSync('ps', ['-eo', 'pid,args'], { encoding: 'utf8' })
    .split('\n')
    .filter((line) => line.includes(folder));

export const expectNoProcessOf = (folder: string) =>
  vi.waitFor(() => expect(processesOf(folder)).toEqual([]), { timeout: 20_000 });
