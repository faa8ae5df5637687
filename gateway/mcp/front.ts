import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { ErrorCode, McpError, type Notification, type ServerCapabilities } from '@modelcontextprotocol/sdk/types.js';
import pkg from '../../package.json' with { type: 'json' };
import { callTool, type ToolContext } from './call-tool.ts';
import { exchangeOf } from './exchange.ts';
import type { Exchange } from './forward.ts';
import type { Guard } from './guard.ts';
import { isListMethod, Library } from './library.ts';
import { OWN_TOOLS } from './own-tools.ts';
import { Toolbox } from './toolbox.ts';
import { isJson, type Json, type Upstream } from './upstream.ts';

const BARE_NOTIFICATIONS = new Set(['notifications/resources/list_changed', 'notifications/prompts/list_changed']);
const INSPECTED_NOTIFICATIONS = new Set(['notifications/resources/updated', 'notifications/message']);

function capabilitiesOf(upstreams: Upstream[]): ServerCapabilities {
  const any = (test: (capabilities: ServerCapabilities) => unknown): boolean =>
    upstreams.some(({ capabilities }) => test(capabilities));
  return {
    tools: { listChanged: true },
    ...(any(({ resources }) => resources) && {
      resources: { listChanged: true, subscribe: any(({ resources }) => resources?.subscribe) },
    }),
    ...(any(({ prompts }) => prompts) && { prompts: { listChanged: true } }),
    ...(any(({ completions }) => completions) && { completions: {} }),
    ...(any(({ logging }) => logging) && { logging: {} }),
  };
}

const inspectFrom = (guard: Guard, { name }: Upstream, method: string, payload: Json) =>
  guard.inspect({ service: name, tool: method, arguments: {} }, method, payload);

async function instructionsOf(guard: Guard, upstreams: Upstream[]): Promise<string | undefined> {
  const parts: unknown[] = [];
  for (const upstream of upstreams.filter(({ instructions }) => instructions)) {
    const { payload, notice } = await inspectFrom(guard, upstream, 'initialize', {
      instructions: upstream.instructions,
    });
    parts.push(payload?.instructions, notice);
  }
  return parts.filter(Boolean).join('\n\n') || undefined;
}

/** What the task would be refused is left out. */
async function offeredTools({ guard, toolbox }: ToolContext): Promise<Json[]> {
  const all = [
    ...(await toolbox.usable()).map(([name, { upstream, ownName, definition }]) => ({
      service: upstream.name,
      tool: ownName,
      definition: { ...definition, name },
    })),
    ...[...OWN_TOOLS].map(([tool, { definition }]) => ({ service: '', tool, definition })),
  ];
  const tools = all.map(({ service, tool }) => ({ service, tool }));
  const isOffered = await guard.ask('scope.offers', { taskId: guard.taskId, tools });
  return all.filter((_, index) => isOffered[index]).map(({ definition }) => definition);
}

async function answer(
  context: ToolContext,
  library: Library,
  method: string,
  params: Json,
  exchange: Exchange,
): Promise<Json> {
  if (isListMethod(method)) return library.list(method);
  switch (method) {
    case 'tools/list':
      return { tools: await offeredTools(context) };
    case 'tools/call':
      return callTool(context, String(params.name), isJson(params.arguments) ? params.arguments : {}, exchange);
    case 'resources/read':
    case 'resources/subscribe':
    case 'resources/unsubscribe':
      return library.useResource(method, String(params.uri), exchange);
    case 'prompts/get':
      return library.getPrompt(String(params.name), params.arguments, exchange);
    case 'completion/complete':
      return library.complete(params, exchange);
    default:
      throw new McpError(ErrorCode.MethodNotFound, `Sightline does not pass on "${method}".`);
  }
}

/** The MCP server that the client sees. */
export async function createFront(
  guard: Guard,
  upstreams: Upstream[],
  browserService: string | undefined,
): Promise<Server> {
  const toolbox = new Toolbox(guard, upstreams);
  const library = new Library(guard, upstreams);
  const server = new Server(
    { name: 'sightline', version: pkg.version },
    { capabilities: capabilitiesOf(upstreams), instructions: await instructionsOf(guard, upstreams) },
  );
  async function relay(upstream: Upstream, { method, params = {} }: Notification): Promise<void> {
    if (method === 'notifications/tools/list_changed') toolbox.refresh(upstream);
    else if (BARE_NOTIFICATIONS.has(method)) await server.notification({ method });
    else if (INSPECTED_NOTIFICATIONS.has(method)) {
      const { payload } = await inspectFrom(guard, upstream, method, params);
      if (payload) await server.notification({ method, params: payload });
    }
  }
  // A notification that cannot be checked, or that comes before the client does, is dropped.
  for (const upstream of upstreams)
    upstream.onNotification = (notification) => void relay(upstream, notification).catch(() => {});
  toolbox.onChange = () => void server.sendToolListChanged().catch(() => {});
  await toolbox.start();
  server.fallbackRequestHandler = ({ method, params = {} }, extra) =>
    answer({ guard, toolbox, browserService }, library, method, params, exchangeOf(extra));
  return server;
}
