import { InMemoryTransport } from '@modelcontextprotocol/sdk/inMemory.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import type { CallToolResult, JSONRPCMessage, RequestId, Tool } from '@modelcontextprotocol/sdk/types.js';
import type { Browser } from 'playwright-core';
import * as v from 'valibot';
import type { Judge } from '../host/judge.ts';
import { connectBrowser } from './browser.ts';
import { OutputFolder } from './output.ts';
import { offeredTools, whyNotOffered } from './tools.ts';

const CallSchema = v.object({ name: v.string(), arguments: v.optional(v.record(v.string(), v.unknown()), {}) });

/** No message reaches a level that Playwright does not know, so it keeps no log on disk. Its tool has a level of its own. */
const NO_CONSOLE_LOG = { level: 'none' as 'error' };

/** The real Playwright MCP, in this process, on the tabs of one run. */
export async function playwrightTransport({ openTabs }: Judge, taskId: string): Promise<Transport> {
  if (!openTabs) {
    throw new Error(
      'with --attach, Sightline judges but does not drive your browser. Name a server, as in "sightline mcp --attach -- npx @playwright/mcp --extension".',
    );
  }
  const { createConnection } = await import('@playwright/mcp');
  const output = new OutputFolder();
  let browser: Browser | undefined;
  const server = await createConnection(
    // Tools that a page registers would be offered in the page's own words.
    { outputDir: output.path, filePaths: 'absolute', ignoreRoots: true, console: NO_CONSOLE_LOG, webmcp: false },
    async () => {
      browser = await connectBrowser(await openTabs(taskId), output.path);
      const [context] = browser.contexts();
      if (!context) throw new Error('The browser has no context.');
      return context;
    },
  );

  const [front, back] = InMemoryTransport.createLinkedPair();
  const closingCalls = new Set<RequestId>();
  const inner: Transport = {
    start: () => back.start(),
    close: () => back.close(),
    async send(message) {
      if (!('result' in message)) return back.send(message);
      // Playwright leaves a browser that it did not start as it is.
      if (closingCalls.delete(message.id)) await browser?.close();
      await back.send({ ...message, result: forAgent(message.result, output) });
    },
  };
  back.onmessage = (message: JSONRPCMessage) => {
    if ('method' in message && 'id' in message && message.method === 'tools/call') {
      const call = v.safeParse(CallSchema, message.params);
      const text = call.success ? whyNotOffered(call.output.name, call.output.arguments) : 'The call is malformed.';
      if (text) {
        void back.send({
          jsonrpc: '2.0',
          id: message.id,
          result: { isError: true, content: [{ type: 'text', text }] },
        });
        return;
      }
      if (message.params?.name === 'browser_close') closingCalls.add(message.id);
    }
    inner.onmessage?.(message);
  };
  back.onclose = () => {
    inner.onclose?.();
    browser?.close().catch(() => {});
    output.remove();
  };
  await server.connect(inner);
  return front;
}

function forAgent(result: Record<string, unknown>, output: OutputFolder): Record<string, unknown> {
  if (Array.isArray(result.tools)) return { ...result, tools: offeredTools(result.tools as Tool[]) };
  if (!Array.isArray(result.content)) return result;
  const content = (result as CallToolResult).content.map((part) =>
    part.type === 'text' ? { ...part, text: output.inline(part.text) } : part,
  );
  return { ...result, content };
}
