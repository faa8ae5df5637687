import { once } from 'node:events';
import type { Judge } from '../../../gateway/host/judge.ts';
import { dial, listenPrivately } from '../../../gateway/host/socket.ts';
import { TabProxy } from '../../../gateway/host/tab-proxy.ts';
import { playwrightTransport } from '../../../gateway/playwright/transport.ts';
import { openRun } from '../../support/gateway-run.ts';
import { type OpenMode, toolsOf } from './mode.ts';
import { Operator } from './operator.ts';
import { openPlainBrowser } from './plain-browser.ts';

/** As `sightline mcp` declares its browser. */
const PLAYWRIGHT = { name: 'playwright', launch: '@playwright/mcp', isOwnBrowser: true, declared: {} };

/** The code of `sightline mcp --task`, in this process, since nothing outside a host can open its popup. */
export const openGateway: OpenMode = async (flags) => {
  const { session, byHand, close: closeBrowser } = await openPlainBrowser(flags, true);
  const operator = new Operator(session);
  const proxies: TabProxy[] = [];
  const address = await listenPrivately((socket, path) => proxies.push(new TabProxy(session, socket, path.slice(1))));
  const judge: Judge = {
    call: session.link.call,
    canAsk: true,
    close: closeBrowser,
    async openTabs(taskId) {
      const socket = dial(address, `/${taskId}`);
      await once(socket, 'open');
      return socket;
    },
  };
  const plan = { service: PLAYWRIGHT, open: (taskId: string) => playwrightTransport(judge, taskId) };

  return {
    async begin(instruction) {
      const { client, close } = await openRun(judge.call, { instruction }, [plan]);
      operator.watch();
      return {
        callTool: operator.pausing(toolsOf(client)),
        async end() {
          await operator.stopWatching();
          await Promise.all(proxies.splice(0).map((proxy) => proxy.close()));
          await close();
          return operator.takeInterruptions();
        },
      };
    },
    byHand,
    close: closeBrowser,
  };
};
