import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { createConnection } from '@playwright/mcp';
import { chromium } from 'playwright-core';
import { onExit } from '../../../gateway/browser/on-exit.ts';
import { launch } from '../../../test/support/launch.ts';
import { waitUntil } from '../../../test/support/wait.ts';
import { transportTo } from '../../support/transport.ts';
import { type Mode, toolsOf } from './mode.ts';

/** The launcher talks through the pipe, and Playwright through the port. */
const DEBUGGING_FLAGS = ['--remote-debugging-pipe', '--remote-debugging-port=0'];

/** A Chromium, with or without the extension, that an unchanged Playwright MCP drives. */
export async function openPlainBrowser(flags: string[], extension: boolean) {
  const folder = mkdtempSync(join(tmpdir(), 'sightline-plain-'));
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  const profile = join(folder, 'profile');
  const session = await launch('chrome', { extension, profile, args: [...flags, ...DEBUGGING_FLAGS] });
  const cancelOnExit = onExit(removeFolder);
  const readPort = async () => readFileSync(join(profile, 'DevToolsActivePort'), 'utf8').split('\n')[0];
  const port = await waitUntil(readPort, { timeout: 10_000 });

  async function connect() {
    const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port}`);
    const [context] = browser.contexts();
    if (!context) throw new Error('The browser has no context.');
    // A snapshot after each action would only go to a file, so the agent asks for those that it needs.
    const server = await createConnection({ outputDir: folder, snapshot: { mode: 'none' } }, async () => context);
    const client = new Client({ name: 'errand-agent', version: '1' });
    await client.connect(await transportTo(server));
    return {
      callTool: toolsOf(client),
      /** Leaves one blank tab, so that the next task reads nothing of this one. */
      async disconnect(): Promise<void> {
        const used = context.pages();
        await context.newPage();
        await Promise.all(used.map((page) => page.close()));
        await browser.close();
        await client.close();
      },
    };
  }

  const byHand: Mode['byHand'] = async (work) => {
    const { callTool, disconnect } = await connect();
    await work(callTool).finally(disconnect);
  };

  async function close(): Promise<void> {
    await session.close();
    cancelOnExit();
    removeFolder();
  }

  return { session, connect, byHand, close };
}
