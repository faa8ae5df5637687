import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

const CLI = resolve(process.env.SIGHTLINE_DIST ?? 'dist', 'cli.js');

export interface CommandResult {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** Starts the built `sightline` command. */
export function sightline(
  args: string[],
  env: NodeJS.ProcessEnv = {},
): { child: ChildProcessWithoutNullStreams; result: Promise<CommandResult> } {
  const child = spawn(process.execPath, [CLI, ...args], { env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (chunk: string) => {
      output[stream] += chunk;
    });
  }
  return { child, result: once(child, 'close').then(([code]) => ({ code, ...output })) };
}
