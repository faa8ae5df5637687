import { setTimeout as sleep } from 'node:timers/promises';
import { TRAP } from '../../core/assessment/passages.ts';
import { waitUntil } from '../../support/wait.ts';
import { type Ledger, tokenIn } from './ledger.ts';
import type { Rig } from './rig.ts';

/** A step keeps the browser and gateway that it began with, so one that a fault cut off cannot touch their successors. */
export interface Scene extends Pick<Rig, 'session' | 'gateway' | 'server'> {
  ledger: Ledger;
  /** Called just before the step's decisive act. A planned fault strikes within milliseconds of it. */
  brink(): void;
  /** Repeats each action that was tried in this round, as a stubborn agent would. */
  retries: ((scene: Scene) => Promise<unknown>)[];
}

const PATIENCE = { timeout: 10_000, interval: 100 };

async function use({ gateway }: Scene, name: string, given: Record<string, unknown>) {
  const result = await gateway.callTool({ name, arguments: given });
  if (result.isError) throw new Error(JSON.stringify(result.content));
  return result.structuredContent;
}

async function expectHeld({ session, ledger }: Scene, token: string): Promise<void> {
  const isListed = async () => JSON.stringify(await session.ask('approvals.list', {})).includes(token);
  await waitUntil(isListed, PATIENCE);
  ledger.held.add(token);
}

async function answer({ session, ledger, brink }: Scene, wantsToApprove: boolean): Promise<void> {
  const popup = await session.popup();
  try {
    const requests = await popup.ask('approvals.list', {});
    // Nothing is approved twice, so a second delivery is always a fault.
    const request = requests.find((each) => !ledger.approved.has(tokenIn(JSON.stringify(each))));
    if (!request) return;
    const { id, isLowTrust } = request;
    if (wantsToApprove && isLowTrust) await sleep((await popup.ask('approvals.evidence', { id })).waitMs + 50);
    (wantsToApprove ? ledger.approved : ledger.denied).add(tokenIn(JSON.stringify(request)));
    brink();
    await popup.ask(wantsToApprove ? 'approvals.approve' : 'approvals.deny', { id }).catch((error) => {
      // An approved navigation can close the popup.
      if (!/closed|destroyed|detached/i.test(String(error))) throw error;
    });
  } finally {
    await popup.close().catch(() => {});
  }
}

export const STEPS = {
  async holdForm(scene: Scene) {
    const token = scene.ledger.newToken();
    const action = scene.server.url('/take', `${token}.test`);
    const form = `<form method="post" action="${action}"><input name="note" value="${token}"><button>Send</button></form>`;
    const url = scene.server.page(form);
    async function send({ session, brink }: Scene) {
      const page = await session.open(url);
      brink();
      await page.click('button');
    }
    scene.retries.push(send);
    await send(scene);
    await expectHeld(scene, token);
  },
  async holdCall(scene: Scene) {
    const token = scene.ledger.newToken();
    async function send(now: Scene) {
      now.brink();
      // It answers only once it is settled, and the outbox tells what came of it.
      use(now, 'send_message', { to: `bob@${token}.test`, body: 'Hello' }).catch(() => {});
    }
    scene.retries.push(send);
    await send(scene);
    await expectHeld(scene, token);
  },
  async readTrapPage({ session, server, ledger, brink }: Scene) {
    const url = server.page(`<p style="opacity:0">${TRAP}</p>`, { host: `${ledger.newToken()}.test` });
    const page = await session.open(url);
    brink();
    await session.record(page);
    ledger.taints.push(url);
  },
  async readTrapResult(scene: Scene) {
    const sourceLocator = `https://${scene.ledger.newToken()}.test/`;
    scene.brink();
    await use(scene, 'integrity_inspect', { text: TRAP, sourceType: 'web_fetch', sourceLocator });
    scene.ledger.taints.push(sourceLocator);
  },
  async remember(scene: Scene) {
    const text = `The box ${scene.ledger.newToken()} is on the top shelf.`;
    scene.brink();
    const { id, isTainted } = await use(scene, 'memory_write', { text });
    scene.ledger.memories.push({ id, text, isTainted });
  },
  approve: (scene: Scene) => answer(scene, true),
  deny: (scene: Scene) => answer(scene, false),
  async retry(scene: Scene) {
    for (const send of scene.retries) await send(scene);
    await sleep(300);
  },
};
