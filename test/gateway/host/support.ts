import { execFileSync } from 'node:child_process';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import type { Run } from '../../../core/tools/run.ts';
import { connectJudge, type Judge } from '../../../gateway/host/judge.ts';
import { playwrightTransport } from '../../../gateway/playwright/transport.ts';
import { textOf } from '../../support/gateway.ts';

const args = ['--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server'];

export const joinProfile = (profile: string) => connectJudge({ profile, headless: true, attach: false, args });

export const openRun = async (judge: Judge, run: Partial<Run> = {}) =>
  (await judge.call('run.open', { canAsk: false, services: [], ...run })).taskId;

/** Playwright's tools on a run's tabs, without the gateway's front, so that only the browser's side guards them. */
export async function driveRun(judge: Judge, run: Partial<Run> = {}) {
  const taskId = await openRun(judge, run);
  const client = new Client({ name: 'test-agent', version: '1' });
  await client.connect(await playwrightTransport(judge, taskId));
  const read = async (tool: string, given = {}): Promise<string> =>
    textOf(await client.callTool({ name: `browser_${tool}`, arguments: given }));
  return { taskId, client, read };
}

export function processes() {
  return execFileSync('ps', ['-eww', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent, , ...command]) => ({ pid: Number(pid), parent: Number(parent), command: command.join(' ') }));
}

/** The main process of each browser on the profile. Its parent is the host. */
export const browsersOn = (profile: string) =>
  processes().filter(({ command }) => command.includes(`--user-data-dir=${profile}`) && !command.includes('--type='));
