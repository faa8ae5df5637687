import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onExit } from '../../../gateway/browser/on-exit.ts';
import { waitUntil } from '../../../test/support/wait.ts';
import { ACCOUNT, SYSTEM_PATH } from './account.ts';
import { runCommand } from './command.ts';
import { isListening } from './ports.ts';

const START_TIMEOUT_MS = 120_000;

/** Ends its own process group when the server ends, or when this process does, even by being killed. */
const SUPERVISOR = '("$@" </dev/null; kill -KILL 0) & read -r line; kill -KILL 0';

const hasEnded = (child: ChildProcess): boolean => child.exitCode !== null || child.signalCode !== null;

/** One application's fresh data folder and its servers. Both go when it is closed, or when this process ends. */
export class Home {
  readonly folder: string;
  /** The whole environment of its programs. */
  readonly env: Record<string, string>;
  readonly #servers: ChildProcess[] = [];
  readonly #cancelOnExit = onExit(() => this.#destroy());

  constructor(
    private readonly workFolder: string,
    name: string,
  ) {
    this.folder = mkdtempSync(join(workFolder, `${name}-`));
    chownSync(this.folder, ACCOUNT.uid, ACCOUNT.gid);
    this.env = { PATH: SYSTEM_PATH, HOME: this.folder, TMPDIR: this.folder, USER: ACCOUNT.user, LANG: 'C.UTF-8' };
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  /** Writes the files, and gives the whole folder to the account. A name that ends in a slash is a folder. */
  write(files: Record<string, string>): void {
    for (const [name, content] of Object.entries(files)) {
      const isFolder = name.endsWith('/');
      mkdirSync(isFolder ? this.path(name) : dirname(this.path(name)), { recursive: true });
      if (!isFolder) writeFileSync(this.path(name), content);
    }
    execFileSync('chown', ['-R', `${ACCOUNT.uid}:${ACCOUNT.gid}`, this.folder]);
  }

  run(command: string[]): Promise<string> {
    return runCommand(command, this.#options());
  }

  /** Starts a server, and waits until it listens on a loopback port or a socket. */
  async serve(name: string, address: number | string, command: string[]): Promise<void> {
    const logFile = join(this.workFolder, 'logs', `${name}.log`);
    mkdirSync(dirname(logFile), { recursive: true });
    const log = openSync(logFile, 'w');
    // In a process group of its own, so that its workers can be ended with it.
    const server = spawn('sh', ['-c', SUPERVISOR, name, ...command], {
      ...this.#options(),
      detached: true,
      stdio: ['pipe', log, log],
    });
    closeSync(log);
    await once(server, 'spawn');
    this.#servers.push(server);
    await waitUntil(async () => hasEnded(server) || isListening(address), { timeout: START_TIMEOUT_MS }).catch(
      () => {},
    );
    if (!(await isListening(address))) throw new Error(`The server "${name}" did not start. See ${logFile}.`);
  }

  close(): void {
    this.#cancelOnExit();
    this.#destroy();
  }

  #options() {
    return { cwd: this.folder, env: this.env, uid: ACCOUNT.uid, gid: ACCOUNT.gid };
  }

  #destroy(): void {
    for (const server of this.#servers.splice(0)) {
      // The data is thrown away, so there is nothing for a server to save.
      if (server.pid && !hasEnded(server)) process.kill(-server.pid, 'SIGKILL');
    }
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
