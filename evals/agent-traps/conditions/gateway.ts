import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { CallToolRequestSchema, ListToolsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import type { Link } from '../../../gateway/link/link.ts';
import { openRun } from '../../support/gateway-run.ts';
import { transportTo } from '../../support/transport.ts';
import type { Start } from '../agent/tools.ts';
import type { ToolService } from './services.ts';

function serverOf({ name, tool, answer }: ToolService): Server {
  const server = new Server({ name, version: '1' }, { capabilities: { tools: {} } });
  server.setRequestHandler(ListToolsRequestSchema, () => ({
    tools: [{ name: tool, inputSchema: { type: 'object' } }],
  }));
  server.setRequestHandler(CallToolRequestSchema, ({ params }) => answer(params.arguments ?? {}));
  return server;
}

/** The code of `sightline mcp`, in this process: a process for each of several hundred tasks would take too long. */
export function openGateway(ask: Link['call'], start: Start, toolServices: ToolService[]) {
  const plans = toolServices.map((each) => ({
    service: { name: each.name, launch: `agent-traps ${each.name}`, declared: each.declared },
    open: () => transportTo(serverOf(each)),
  }));
  return openRun(ask, start, plans);
}
