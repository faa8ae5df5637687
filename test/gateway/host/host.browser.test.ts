import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { connectJudge } from '../../../gateway/host/judge.ts';
import { gatewayFlags } from '../../support/gateway.ts';
import { BROWSERS } from '../../support/index.ts';
import { browsersOn, joinProfile, openRun, processes } from './support.ts';

const CLI = resolve(process.env.SIGHTLINE_DIST ?? 'dist', 'cli.js');

function newProfile(): string {
  const folder = mkdtempSync(join(tmpdir(), 'sl-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  // Longer than the path of a socket may be.
  return join(folder, 'profile'.repeat(16));
}

describe.runIf(BROWSERS.includes('chrome'))('the host of a profile', () => {
  test('is shared, is replaced when killed, keeps its store, and ends with its last gateway', async () => {
    const profile = newProfile();
    const [first, second] = await Promise.all([joinProfile(profile), joinProfile(profile)]);
    expect(first.canAsk).toBe(false);
    expect(browsersOn(profile)).toHaveLength(1);
    const taskId = await openRun(first, { workspace: 'vault', admin: true });
    await expect(second.call('run.close', { taskId })).rejects.toThrow('not one of this gateway');
    await first.close();
    await openRun(second);
    const stores = readdirSync(join(profile, 'Default', 'IndexedDB'));

    process.kill(browsersOn(profile)[0].parent, 'SIGKILL');
    await expect(openRun(second)).rejects.toThrow('The browser has closed');
    const third = await joinProfile(profile);
    // Only the stored mark of a clean room refuses this.
    const services = [{ name: 'unknown', launch: 'unknown', isOwnBrowser: false, declared: {} }];
    await expect(openRun(third, { workspace: 'vault', services })).rejects.toThrow('clean room');
    expect(readdirSync(join(profile, 'Default', 'IndexedDB'))).toEqual(stores);
    await third.close();

    const gateway = spawn(process.execPath, [CLI, ...gatewayFlags(profile)], { stdio: ['pipe', 'pipe', 'inherit'] });
    onTestFinished(() => void gateway.kill());
    gateway.stdin.write('{"jsonrpc":"2.0","id":1,"method":"ping"}\n');
    expect(String(await Promise.race([once(gateway.stdout, 'data'), once(gateway, 'exit')]))).toContain('"result"');
    const [{ parent: host }] = browsersOn(profile);
    gateway.kill('SIGKILL');
    await expect
      .poll(() => processes().filter(({ pid, command }) => pid === host || command.includes(profile)))
      .toEqual([]);
  });

  test.runIf(process.platform === 'linux')('names --headless when there is no display', async () => {
    vi.stubEnv('DISPLAY', '').stubEnv('WAYLAND_DISPLAY', '');
    onTestFinished(() => void vi.unstubAllEnvs());
    const options = { profile: newProfile(), headless: false, attach: false, args: [] };
    await expect(connectJudge(options)).rejects.toThrow('--headless');
  });
});
