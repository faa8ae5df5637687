import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { claimProfile } from '../../../gateway/host/claim.ts';
import { Runs } from '../../../gateway/host/runs.ts';
import { listenPrivately } from '../../../gateway/host/socket.ts';
import { type Session, serve, type TestServer } from '../../support/index.ts';
import { launchWithQuota } from '../../support/quota.ts';
import { waitUntil } from '../../support/wait.ts';

const CLI = resolve(process.env.SIGHTLINE_DIST ?? 'dist', 'cli.js');

/** One profile with its browser, a real gateway and the servers behind both, and the ways to break them. */
export class Rig {
  session: Session;
  server: TestServer;
  gateway: Client | undefined;
  /** Set while the store is full. */
  makeRoom: (() => Promise<void>) | undefined;
  #runs: Runs;
  readonly #folder = realpathSync(mkdtempSync(join(tmpdir(), 'sl-soak-')));
  readonly #profile = join(this.#folder, 'profile');
  readonly #outbox = join(this.#folder, 'outbox');
  readonly #config = join(this.#folder, 'config.json');

  async start(): Promise<void> {
    this.server = await serve();
    mkdirSync(this.#profile, { mode: 0o700 });
    writeFileSync(this.#outbox, '');
    const args = [resolve('test/gateway/mcp/mail-server.mjs')];
    const mail = { command: process.execPath, args, env: { OUTBOX: this.#outbox } };
    writeFileSync(this.#config, JSON.stringify({ mcpServers: { mail } }));
    // This process is the profile's host, since nothing outside a host can open its popup.
    const address = await listenPrivately((socket) => {
      socket.send(JSON.stringify({ hasWindow: true }));
      void this.#runs.serveCalls(socket, new Promise((left) => socket.once('close', left)));
    });
    await claimProfile(this.#profile, address);
    await this.recover();
  }

  /** Starts whatever is not running. */
  async recover(): Promise<void> {
    if (!this.session?.browser.connected) {
      await Promise.all([this.session?.close(), this.gateway?.close()]);
      this.gateway = undefined;
      // After a crash, the offer to restore pages would take the focus that the popup needs.
      this.session = await launchWithQuota('chrome', { profile: this.#profile, args: ['--hide-crash-restore-bubble'] });
      this.#runs = new Runs(this.session);
    }
    await this.session.link.ready();
    if (this.gateway) return;
    const args = [CLI, 'mcp', '--profile', this.#profile, '--config', this.#config, '--task', 'Sum up my mail'];
    const client = new Client({ name: 'soak', version: '1' });
    await client.connect(new StdioClientTransport({ command: process.execPath, args, stderr: 'ignore' }));
    await client.listTools();
    this.gateway = client;
  }

  /** Each form post and message that reached a server. */
  delivered(): string[] {
    const posts = this.server.received.filter(({ path }) => path === '/take').map(({ body }) => body);
    return [...posts, ...readFileSync(this.#outbox, 'utf8').split('\n').filter(Boolean)];
  }

  async killBrowser(): Promise<void> {
    const { browser } = this.session;
    const exited = once(browser.process(), 'exit');
    // The whole group, so that the storage process gets no time to finish a write.
    process.kill(-browser.process().pid, 'SIGKILL');
    await exited;
    await waitUntil(async () => !browser.connected, { timeout: 10_000 });
  }

  async killGateway(): Promise<void> {
    const { gateway } = this;
    this.gateway = undefined;
    const closed = new Promise<void>((done) => {
      gateway.onclose = done;
    });
    process.kill((gateway.transport as StdioClientTransport).pid, 'SIGKILL');
    await closed;
  }

  async fillStore(): Promise<void> {
    const { browser, link, inBackground } = this.session;
    const origin = await inBackground(() => location.origin);
    const protocol = await (await browser.pages())[0].createCDPSession();
    await protocol.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
    this.makeRoom = async () => {
      this.makeRoom = undefined;
      await protocol.send('Storage.overrideQuotaForOrigin', { origin });
      await this.session.ask('data.freeSpace', {});
    };
    // Chromium remembers for half a minute how much room there was.
    const write = () =>
      link.call('run.open', { canAsk: false, services: [] }).then((run) => link.call('run.close', run));
    const isRefused = async () => /storage is full/.test(await write().catch(String));
    await waitUntil(isRefused, { timeout: 60_000, interval: 1000 });
  }

  async close(): Promise<void> {
    await this.gateway?.close();
    await this.session?.close();
    this.server?.close();
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
