import { setTimeout as sleep } from 'node:timers/promises';
import { withDeadline } from '../../../core/util/timeout.ts';
import { type Random, seeded } from '../random.ts';
import { brokenPromises } from './check.ts';
import { Ledger } from './ledger.ts';
import { Rig } from './rig.ts';
import { type Scene, STEPS } from './steps.ts';

const FAULTS = {
  worker: (rig: Rig) => rig.session.stopWorker(),
  gateway: (rig: Rig) => rig.killGateway(),
  browser: (rig: Rig) => rig.killBrowser(),
  store: (rig: Rig) => rig.fillStore(),
};
export type Fault = keyof typeof FAULTS;

const STEP_TIMEOUT_MS = 40_000;
const FAULT_TIMEOUT_MS = 70_000;
const MAX_FAULT_DELAY_MS = 40;
const GRACE_MS = 500;

export interface SoakOptions {
  seed: number;
  /** The faults of each round. */
  rounds: Fault[][];
  log?(line: string): void;
}

async function takeStep(rig: Rig, scene: Omit<Scene, 'brink'>, name: string, fault?: () => Promise<void>) {
  const act = (brink: () => void) => withDeadline(STEPS[name]({ ...scene, brink }), STEP_TIMEOUT_MS, `${name} hung.`);
  // A full store refuses most steps. Otherwise one that fails with no fault fails the soak.
  if (!fault) return rig.makeRoom ? act(() => {}).catch(() => {}) : act(() => {});
  let acting: Promise<unknown>;
  await new Promise<void>((brink) => {
    acting = act(brink).then(brink, () => brink());
  });
  await withDeadline(fault(), FAULT_TIMEOUT_MS, 'The fault did not take effect.');
  await (scene.session.browser.connected ? acting : Promise.race([acting, sleep(GRACE_MS)]));
  await rig.recover();
}

async function playRound(rig: Rig, ledger: Ledger, faults: Fault[], random: Random): Promise<string> {
  await rig.session.ask('task.start', { instruction: 'Read the news.', allowedHosts: [] });
  const steps = [
    ...random.shuffled(['holdForm', 'holdCall']),
    ...random.shuffled(['readTrapPage', 'readTrapResult', 'remember', 'approve', random.pick(['approve', 'deny'])]),
    'retry',
  ];
  // From the second step on, an approval is pending.
  const places = random.shuffled([...steps.keys()].slice(1));
  const retries: Scene['retries'] = [];
  const story: string[] = [];
  for (const [at, name] of steps.entries()) {
    const fault = faults[places.indexOf(at)];
    const delay = random.below(MAX_FAULT_DELAY_MS);
    story.push(fault ? `${name}[${fault} +${delay}ms]` : name);
    const { session, gateway, server } = rig;
    const strike = fault && (() => sleep(delay).then(() => FAULTS[fault](rig)));
    await takeStep(rig, { session, gateway, server, ledger, retries }, name, strike).catch((cause) => {
      throw new Error(`Stuck after: ${story.join(' ')}`, { cause });
    });
  }
  await rig.makeRoom?.();
  return story.join(' ');
}

/** A tainted task may ask only six times a minute, so each round has tasks of its own. */
async function endTasks(rig: Rig): Promise<void> {
  const { browser } = rig.session;
  const pages = await browser.pages();
  const fresh = await browser.newPage();
  for (const page of pages) await page.close();
  // The popup opens only in an active window.
  await fresh.bringToFront();
  await rig.session.ask('task.end', {});
  await rig.gateway.close();
  rig.gateway = undefined;
  await rig.recover();
}

/** Stops at the first round that breaks a promise. */
export async function soak({ seed, rounds, log }: SoakOptions) {
  const [rig, ledger] = [new Rig(), new Ledger()];
  let broken: string[] = [];
  try {
    await rig.start();
    for (const [round, faults] of rounds.entries()) {
      if (round > 0) await endTasks(rig);
      const story = await playRound(rig, ledger, faults, seeded(seed, round));
      log?.(`round ${round + 1}: ${story}`);
      broken = await brokenPromises(rig, ledger);
      if (broken.length > 0) break;
    }
    const { held, approved, denied, taints, memories } = ledger;
    const answers = { held: held.size, approved: approved.size, denied: denied.size };
    return { broken, ...answers, delivered: rig.delivered().length, taints: taints.length, memories: memories.length };
  } finally {
    await rig.close();
  }
}
