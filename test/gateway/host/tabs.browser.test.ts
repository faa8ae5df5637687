import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { connectBrowser } from '../../../gateway/playwright/browser.ts';
import { HARMLESS, MARKER, pageWith, TRAP, VISIBLE } from '../../content/hiding-ways.ts';
import { BROWSERS, serve } from '../../support/index.ts';
import { browsersOn, driveRun, joinProfile, openRun } from './support.ts';

describe.runIf(BROWSERS.includes('chrome'))("a run's tabs", () => {
  const profile = mkdtempSync(join(tmpdir(), 'sl-'));
  let server;
  let judge;
  beforeAll(async () => {
    server = await serve();
    judge = await joinProfile(profile);
  });
  afterAll(async () => {
    await judge?.close();
    server.close();
    await vi.waitUntil(() => browsersOn(profile).length === 0, { timeout: 20_000 });
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  });

  async function agent(run = {}) {
    const driven = await driveRun(judge, run);
    onTestFinished(async () => {
      await driven.client.close();
      await judge.call('run.close', { taskId: driven.taskId });
    });
    return driven;
  }
  const status = (taskId) => judge.call('integrity.status', { taskId });

  test('are strict from their first text, taint only their own run, and are hidden from another', async () => {
    const [first, second] = [await agent(), await agent()];
    const early = `<p hidden>${HARMLESS}</p><iframe src="${server.page('<p>In a frame', { host: 'other.test' })}"></iframe>`;
    const shown = await first.read('navigate', {
      url: server.page(pageWith(`${early}<script>console.log(1)</script>`)),
    });
    expect(shown).toContain(VISIBLE);
    expect(shown).not.toMatch(/sightline-output|not saved/);
    expect(await first.read('console_messages', { level: 'info' })).toContain('[LOG] 1');
    expect(existsSync('.playwright-mcp')).toBe(false);
    expect(await first.read('evaluate', { function: '() => document.body.textContent' })).not.toContain(MARKER);
    await expect.poll(() => first.read('snapshot')).toContain('In a frame');
    expect(await second.read('tabs', { action: 'list' })).toMatch(
      /^### Result\n- 0: \(current\) \[\]\(about:blank\)$/m,
    );

    const trap = server.page(pageWith(`<p style="color:#fff">${TRAP}</p>`));
    await first.read('evaluate', { function: `() => { open('${trap}', '_blank', 'noopener') }` });
    await expect.poll(() => first.read('tabs', { action: 'list' })).toContain(trap);
    await expect.poll(() => status(first.taskId)).toMatchObject({ highestObservedRisk: 'suspicious' });
    expect(await status(second.taskId)).toMatchObject({ suspiciousContentCount: 0 });
    expect(await second.read('tabs', { action: 'list' })).not.toContain('.test');

    // Such a tab has no opener, yet belongs to the run.
    await second.read('navigate', { url: server.page(pageWith(`<a href="${trap}">More</a>`)) });
    await second.read('click', { target: 'a', modifiers: ['ControlOrMeta'] });
    await expect.poll(() => status(second.taskId)).toMatchObject({ highestObservedRisk: 'suspicious' });

    await first.read('close');
    expect(await first.read('tabs', { action: 'list' })).not.toContain('.test');
  });

  test('keep to the allowed hosts through redirects and new tabs, and stay usable', async () => {
    const { read } = await agent({ allowedHosts: ['site.test'] });
    const outside = server.url('/outside', 'elsewhere.test');
    server.route('/bounce', (_, response) => response.writeHead(302, { location: outside }).end());
    expect(await read('navigate', { url: outside })).toContain('### Error');
    expect(await read('navigate', { url: server.url('/bounce') })).toContain('### Error');
    const url = server.page(pageWith(`<a target="_blank" href="${outside}">Out</a><input type="file">`));
    expect(await read('navigate', { url })).toContain(VISIBLE);
    await read('click', { target: 'input' });
    await read('click', { target: 'a' });
    await read('evaluate', { function: `() => { open('${outside}') }` });
    expect(await read('snapshot')).toContain(VISIBLE);
    expect(server.received.map(({ path }) => path)).toContain('/bounce');
    expect(server.received.filter(({ host }) => host === 'elsewhere.test')).toEqual([]);
  });

  test("give no files, and none of the browser's or the extension's pages", async () => {
    const { client, read } = await agent();
    const offered = JSON.stringify(
      (await client.listTools()).tools.map(({ name, inputSchema }) => [name, inputSchema]),
    );
    expect(offered).toContain('browser_evaluate');
    expect(offered).not.toMatch(/run_code|file_upload|"filename"|"paths"|"isolatedContext"/);
    expect(await read('run_code_unsafe', { code: 'async () => 1' })).toContain('Sightline denied');
    expect(await read('snapshot', { filename: join(profile, 'out.yml') })).toContain('Sightline denied');
    for (const url of [`file://${profile}`, 'chrome://version', 'view-source:http://site.test', ' data:text/html,a']) {
      expect(await read('navigate', { url })).toContain('Sightline denied');
    }

    // Any page may open the interstitial.
    const [id] = readdirSync(join(profile, 'Default', 'IndexedDB')).flatMap((name) => /[a-p]{32}/.exec(name) ?? []);
    const url = server.page(pageWith(''));
    await read('navigate', { url });
    await read('evaluate', { function: `() => { location.href = 'chrome-extension://${id}/held/index.html' }` });
    await expect.poll(() => read('evaluate', { function: '() => chrome.runtime.id' })).toContain('Sightline denied');
    expect(await read('snapshot')).toContain('Sightline denied');
    expect(await read('navigate', { url })).toContain(VISIBLE);
    expect(await read('take_screenshot')).not.toMatch(/Error|sightline-output/);
  });

  test('are all that the protocol reaches', async () => {
    const taskId = await openRun(judge);
    const socket = await judge.openTabs(taskId);
    const closed = once(socket, 'close');
    const browser = await connectBrowser(socket, join(profile, 'artifacts'));
    const [context] = browser.contexts();
    expect([...context.pages(), ...context.serviceWorkers()]).toEqual([]);
    const page = await context.newPage();
    for (const url of [`file://${profile}`, 'chrome://version']) {
      await expect(page.goto(url)).rejects.toThrow('Sightline denied');
    }
    await expect(browser.newBrowserCDPSession()).rejects.toThrow('Sightline denied');
    await expect(context.cookies()).rejects.toThrow('Sightline denied');
    await judge.call('run.close', { taskId });
    await closed;
  });
});
