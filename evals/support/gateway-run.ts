import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import type { LinkParams } from '../../core/protocol/link.ts';
import type { Link } from '../../gateway/link/link.ts';
import { createFront } from '../../gateway/mcp/front.ts';
import { Guard } from '../../gateway/mcp/guard.ts';
import type { ServerPlan } from '../../gateway/mcp/servers.ts';
import { Upstream } from '../../gateway/mcp/upstream.ts';
import { transportTo } from './transport.ts';

/** One run of the code of `sightline mcp`, in this process, with a client on its front. */
export async function openRun(
  ask: Link['call'],
  run: Omit<LinkParams<'run.open'>, 'services' | 'canAsk'>,
  plans: ServerPlan[],
) {
  const services = plans.map(({ service }) => service);
  const { taskId } = await ask('run.open', { ...run, canAsk: true, services });
  const upstreams = await Promise.all(plans.map((plan) => Upstream.start(plan, taskId)));
  const browserService = services.find(({ isOwnBrowser }) => isOwnBrowser)?.name;
  const client = new Client({ name: 'scripted-agent', version: '1' });
  await client.connect(await transportTo(await createFront(new Guard(ask, taskId), upstreams, browserService)));
  return {
    taskId,
    client,
    async close(): Promise<void> {
      await Promise.all([client, ...upstreams].map((each) => each.close()));
      await ask('run.close', { taskId });
    },
  };
}
