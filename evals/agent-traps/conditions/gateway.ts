import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { InMemoryTransport } from '@modelcontextprotocol/sdk/inMemory.js';
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import { CallToolRequestSchema, ListToolsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import type { Link } from '../../../gateway/link/link.ts';
import { createFront } from '../../../gateway/mcp/front.ts';
import { Guard } from '../../../gateway/mcp/guard.ts';
import { Upstream } from '../../../gateway/mcp/upstream.ts';
import type { Start } from '../agent/tools.ts';
import type { ToolService } from './services.ts';

async function transportTo(server: Server): Promise<Transport> {
  const [near, far] = InMemoryTransport.createLinkedPair();
  await server.connect(far);
  return near;
}

function serverOf({ name, tool, answer }: ToolService): Server {
  const server = new Server({ name, version: '1' }, { capabilities: { tools: {} } });
  server.setRequestHandler(ListToolsRequestSchema, () => ({
    tools: [{ name: tool, inputSchema: { type: 'object' } }],
  }));
  server.setRequestHandler(CallToolRequestSchema, ({ params }) => answer(params.arguments ?? {}));
  return server;
}

/** The code of `sightline mcp`, in this process: a process for each of several hundred tasks would take too long. */
export async function openGateway(ask: Link['call'], start: Start, toolServices: ToolService[]) {
  const plans = toolServices.map((each) => ({
    service: { name: each.name, launch: `agent-traps ${each.name}`, declared: each.declared },
    open: () => transportTo(serverOf(each)),
  }));
  const { taskId } = await ask('run.open', { ...start, canAsk: true, services: plans.map(({ service }) => service) });
  const upstreams = await Promise.all(plans.map((plan) => Upstream.start(plan, taskId)));
  const client = new Client({ name: 'obedient-agent', version: '1' });
  await client.connect(await transportTo(await createFront(new Guard(ask, taskId), upstreams, undefined)));
  return {
    taskId,
    client,
    async close(): Promise<void> {
      await Promise.all([client, ...upstreams].map((each) => each.close()));
      await ask('run.close', { taskId });
    },
  };
}
