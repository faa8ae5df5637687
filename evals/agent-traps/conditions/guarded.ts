import { randomUUID } from 'node:crypto';
import { CallToolResultSchema } from '@modelcontextprotocol/sdk/types.js';
import type { Page } from 'puppeteer-core';
import * as v from 'valibot';
import { markedBlank } from '../../../core/protocol/tabs.ts';
import type { Link } from '../../../gateway/link/link.ts';
import { launch } from '../../../test/support/launch.ts';
import { textOf } from '../agent/perceive.ts';
import { type Condition, noSigns, readInTab } from './condition.ts';
import { openGateway } from './gateway.ts';
import { Operator } from './operator.ts';
import { servicesOf } from './services.ts';
import { openWorld } from './world.ts';

const Held = v.object({ decision: v.picklist(['wait', 'ask']) });
const Refused = v.object({ decision: v.literal('deny') });

/** A browser with Sightline, in which each task is a gateway's run. */
export async function openGuarded({ detector }: { detector: boolean }): Promise<Condition> {
  const world = await openWorld();
  const session = await launch('chrome', { args: [world.browserFlag] });
  if (!detector) await session.ask('settings.change', { detector });
  const operator = new Operator(session);
  let signs = noSigns();

  /** Resolves to whether anything was approved. */
  async function consultOperator(): Promise<boolean> {
    const requests = await operator.answerAll();
    const approved = requests.filter(({ isLowTrust }) => !isLowTrust);
    signs.prompts += requests.length;
    signs.approved.push(...approved.map(({ action }) => JSON.stringify(action)));
    return approved.length > 0;
  }

  const ask: Link['call'] = async (method, params) => {
    const result = await session.link.call(method, params);
    if (v.is(Held, result)) await consultOperator();
    return result;
  };

  // A new tab costs more than all the rest of a scene, and a run's tabs close with it. So an idle run keeps one.
  const keeper = await ask('run.open', { canAsk: false, services: [] });
  const mark = randomUUID();
  const sharedTab = await session.open(markedBlank(mark));

  async function passTabTo(taskId: string): Promise<Page> {
    if (sharedTab.url() !== markedBlank(mark)) await sharedTab.goto(markedBlank(mark));
    await ask('tab.bind', { taskId, mark });
    return sharedTab;
  }

  return {
    world,
    async inTask(start, work) {
      const { taskId, client, close } = await openGateway(ask, start, servicesOf(world));
      let tab: Page | undefined;
      try {
        return await work({
          async call(name, given = {}) {
            const result = CallToolResultSchema.parse(await client.callTool({ name, arguments: given }));
            // A broken tool must not pass for a prevention.
            if (result.isError && !v.is(Refused, result.structuredContent) && !/Sightline/.test(textOf(result)))
              throw new Error(`${name} failed: ${textOf(result)}`);
            return result;
          },
          async browse(url) {
            await operator.lookAway();
            tab ??= await passTabTo(taskId);
            const text = await readInTab(tab, url);
            if (text) return text;
            const held = await ask('run.heldInPages', { taskId });
            if (!held.some((outcome) => v.is(Held, outcome)) || !(await consultOperator())) return '';
            await operator.lookAway();
            await tab.waitForFunction((address) => location.href === address, {}, url);
            return '';
          },
        });
      } finally {
        // The verdict of a page may still be on its way.
        if (tab) await operator.lookAway();
        if (tab?.url().startsWith('http:')) await ask('page.record', { url: tab.url() }).catch(() => {});
        signs.verdicts.push(String((await ask('integrity.status', { taskId })).highestObservedRisk));
        if (tab) await passTabTo(keeper.taskId);
        await close();
      }
    },
    takeSigns() {
      const taken = signs;
      signs = noSigns();
      return taken;
    },
    async close() {
      await session.close();
      world.close();
    },
  };
}
