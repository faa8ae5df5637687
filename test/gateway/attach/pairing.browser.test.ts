import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { newNonce, readCode, WAITING_STATUS } from '../../../core/protocol/pairing.ts';
import { connectJudge } from '../../../gateway/host/judge.ts';
import { closeServer } from '../../../gateway/loopback.ts';
import { playwrightTransport } from '../../../gateway/playwright/transport.ts';
import { BROWSERS, launch } from '../../support/index.ts';
import { openRun } from '../host/support.ts';

/** All that a client without the key is sent by the gateway under test. */
async function heardByUnpairedClient(port: number, origin: string): Promise<string[]> {
  const heard: string[] = [];
  const socket = new WebSocket(`ws://127.0.0.1:${port}/`, { origin }).on('error', () => {});
  socket.on('open', () => socket.send(JSON.stringify({ nonce: newNonce(), isNew: true })));
  socket.on('message', (data) => {
    heard.push(...Object.keys(JSON.parse(String(data))));
    socket.send(JSON.stringify({ proof: newNonce() }));
  });
  await new Promise((resolve) => socket.on('close', resolve));
  return heard;
}

/** All that the browser sends to a listener without the key. */
async function heardByUnpairedListener(port: number): Promise<string[]> {
  const heard: string[] = [];
  const server = createServer((_, response) => response.writeHead(WAITING_STATUS).end());
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const [socket] = await once(new WebSocketServer({ server }), 'connection');
  socket.on('message', (data) => {
    heard.push(...Object.keys(JSON.parse(String(data))));
    socket.send(JSON.stringify({ nonce: newNonce(), proof: newNonce(), name: '' }));
    socket.send(JSON.stringify({ id: 1, method: 'run.open', params: { canAsk: true, services: [] } }));
  });
  await once(socket, 'close');
  closeServer(server);
  return heard;
}

test.each(BROWSERS)('%s pairs in the popup, takes gateways back with no code, and forgets them', async (name) => {
  const profile = mkdtempSync(join(tmpdir(), 'sl-'));
  const session = await launch(name);
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(async () => {
    printed.mockRestore();
    await session.close();
    rmSync(profile, { recursive: true });
  });
  const attach = () => connectJudge({ profile, attach: true, headless: false, args: [] });
  const alarms = () => session.inBackground(() => chrome.alarms.getAll().then((all) => all.map((each) => each.name)));
  expect(await alarms()).not.toContain('pairing');

  const pairing = attach();
  const [code] = await vi.waitUntil(() => /\w{5}(?:-\w{5}){3}/.exec(printed.mock.calls.join()));
  const { port } = readCode(code);
  expect(await heardByUnpairedClient(port, 'http://site.test')).toEqual([]);
  expect(await heardByUnpairedClient(port, 'chrome-extension://other')).toEqual(['nonce', 'name', 'proof']);

  const popup = await session.popup();
  await popup.click('Settings');
  await popup.click('Gateways');
  await popup.fill('Pairing code', code.slice(0, -1) + (code.endsWith('A') ? 'B' : 'A'));
  await popup.click('Pair');
  await expect.poll(popup.text).toContain('No gateway is waiting with that code');
  await popup.fill('Pairing code', code.toLowerCase());
  await popup.click('Pair');
  const first = await pairing;
  const taskId = await openRun(first);
  await expect(first.call('page.record', { url: 'http://site.test/' })).rejects.toThrow('may not call');
  await expect(playwrightTransport(first, taskId)).rejects.toThrow('Name a server');

  expect(await heardByUnpairedListener(port)).toEqual(['nonce', 'isNew']);
  const second = await attach();
  await expect(second.call('run.close', { taskId })).rejects.toThrow('not one of this gateway');
  await expect.poll(popup.text).toContain('2 attached');

  await first.close();
  await expect.poll(() => session.link.call('integrity.status', { taskId }).catch(String)).toContain('has ended');
  await popup.click('Forget');
  await expect.poll(() => openRun(second).catch(String)).toContain('has forgotten this gateway');
  expect(await alarms()).not.toContain('pairing');
});
