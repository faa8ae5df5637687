import type { LinkParams } from '../../core/protocol/link.ts';
import { connectJudge, type Judge, type JudgeOptions } from '../host/judge.ts';
import { playwrightTransport } from '../playwright/transport.ts';
import { readConfig } from './config.ts';
import { serveRun } from './run.ts';
import { planCommand, planServer, type ServerPlan } from './servers.ts';

export interface GatewayOptions {
  browser: JudgeOptions;
  run: Pick<LinkParams<'run.open'>, 'joinToken' | 'instruction' | 'workspace' | 'approvalTimeoutSeconds'>;
  configPath: string | undefined;
  command: string[];
}

function planPlaywright(judge: Judge): ServerPlan {
  const service = { name: 'playwright', launch: '@playwright/mcp', isOwnBrowser: true, declared: {} };
  return { service, open: (taskId) => playwrightTransport(judge, taskId) };
}

export async function startGateway({ browser, run, configPath, command }: GatewayOptions): Promise<void> {
  // Read first, so that a mistake in it costs no browser.
  const config = configPath === undefined ? undefined : await readConfig(configPath);
  const plans = Object.entries(config?.servers ?? {}).map(([name, entry]) => planServer(name, entry));
  if (command.length > 0) plans.push(planCommand(command));
  const twice = plans.find(
    (plan, index) => plans.findIndex(({ service }) => service.name === plan.service.name) < index,
  );
  if (twice) throw new Error(`Two servers are named "${twice.service.name}". Rename the one in the configuration.`);
  const judge = await connectJudge(browser);
  try {
    await serveRun(
      judge,
      { ...config?.options, ...run, canAsk: judge.canAsk },
      plans.length > 0 ? plans : [planPlaywright(judge)],
    );
  } finally {
    await judge.close();
  }
}
