import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { vi } from 'vitest';

const PROGRAM = process.env.SIGHTLINE_OPA ?? 'opa';

/** A program that was named must run, so that its tests fail instead of vanishing. */
export const HAS_OPA = Boolean(process.env.SIGHTLINE_OPA) || spawnSync(PROGRAM, ['version']).status === 0;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A real Open Policy Agent server on loopback. */
export async function startOpa() {
  const host = `127.0.0.1:${await freePort()}`;
  const child = spawn(PROGRAM, ['run', '--server', '--addr', host, '--skip-version-check'], { stdio: 'ignore' });
  await once(child, 'spawn');
  const ended = once(child, 'exit');
  await vi.waitUntil(async () => (await fetch(`http://${host}/health`).catch(() => undefined))?.ok, 20_000);
  return {
    rule: `http://${host}/v1/data/sightline/verdict`,
    async load(rego: string) {
      const response = await fetch(`http://${host}/v1/policies/team`, { method: 'PUT', body: rego });
      if (!response.ok) throw new Error(await response.text());
    },
    async stop() {
      child.kill();
      await ended;
    },
  };
}
