import { once } from 'node:events';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import type { LinkParams } from '../../core/protocol/link.ts';
import type { Judge } from '../host/judge.ts';
import { createFront } from './front.ts';
import { Guard } from './guard.ts';
import type { ServerPlan } from './servers.ts';
import { Upstream } from './upstream.ts';

/** Serves one client on standard input and output until it leaves, then ends all that it started. */
export async function serveRun(
  judge: Judge,
  run: Omit<LinkParams<'run.open'>, 'services'>,
  plans: ServerPlan[],
): Promise<void> {
  const services = plans.map(({ service }) => service);
  const { taskId } = await judge.call('run.open', { ...run, services });
  const started = await Promise.allSettled(plans.map((plan) => Upstream.start(plan, taskId)));
  const upstreams = started.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : []));
  try {
    for (const each of started) if (each.status === 'rejected') throw each.reason;
    const browserService = services.find(({ isOwnBrowser }) => isOwnBrowser)?.name;
    const front = await createFront(new Guard(judge.call, taskId), upstreams, browserService);
    const left = Promise.race([once(process.stdin, 'end'), once(process.stdin, 'close')]);
    await front.connect(new StdioServerTransport());
    await left;
    await front.close();
  } finally {
    await Promise.all(upstreams.map((upstream) => upstream.close()));
    // If the browser is gone, so is the task.
    await judge.call('run.close', { taskId }).catch(() => {});
  }
}
