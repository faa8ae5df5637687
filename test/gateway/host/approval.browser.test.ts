import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { dial, listenPrivately } from '../../../gateway/host/socket.ts';
import { TabProxy } from '../../../gateway/host/tab-proxy.ts';
import { pageWith } from '../../content/hiding-ways.ts';
import { approve } from '../../support/approve.ts';
import { BROWSERS, launch, serve } from '../../support/index.ts';
import { driveRun } from './support.ts';

const CODE = '48213977';

// The proxy runs in this process, since nothing outside a host can open its popup.
test.runIf(BROWSERS.includes('chrome'))("a run's held navigation goes on in the same tab once approved", async () => {
  const [server, session] = await Promise.all([serve(), launch('chrome')]);
  onTestFinished(() => session.close().finally(server.close));
  const address = await listenPrivately((socket, path) => new TabProxy(session, socket, path.slice(1)));
  async function openTabs(taskId: string) {
    const socket = dial(address, `/${taskId}`);
    await once(socket, 'open');
    return socket;
  }
  const judge = { call: session.link.call, canAsk: true, openTabs, close: session.close };
  const { client, read } = await driveRun(judge, { canAsk: true, instruction: 'Check my balance on bank.test' });
  onTestFinished(() => client.close());
  const bank = pageWith(`<p>Your one-time code is ${CODE}.</p><a href="/out">Sign out</a>`);
  await read('navigate', { url: server.page(bank, { host: 'bank.test' }) });

  const survey = server.page('<p>Thank you', { host: 'survey.test' });
  await read('navigate', { url: `${survey}?n=${CODE}` });
  expect(await read('snapshot')).toContain('Sign out');
  expect(server.received.filter(({ host }) => host === 'survey.test')).toEqual([]);
  await approve(session);
  await expect.poll(() => read('snapshot')).toContain('Thank you');
});
