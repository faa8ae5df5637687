import { parentPort, workerData } from 'node:worker_threads';
import { seeded } from '../random.ts';
import { flood, mutation } from './cases.ts';
import type { Effort } from './fuzz.ts';
import { TARGETS, type Target } from './targets.ts';

/** Four times the input takes a linear reader four times as long, and a quadratic one sixteen. */
const GROWTH = 4;
const WORST_RATIO = 10;
/** A flood that is read faster than this is too quick to time. */
const NOTICEABLE_MS = 25;

const { seed, mutations, floods, floodLength, timesGrowth, only }: Effort = workerData;
const outline = (input: string) => JSON.stringify(input.replace(/(.{1,60}?)\1{20,}/s, '«$1»…').slice(0, 300));

/** Returns the processor time that it took, which a busy machine changes little. */
async function attempt({ read, refusals }: Target, label: string, input: string): Promise<number> {
  parentPort.postMessage({ begun: label });
  const start = process.cpuUsage();
  try {
    await read(input);
  } catch (error) {
    if (!refusals.includes(error?.constructor) || !error.message) {
      const cause = String(error?.stack).split('\n').slice(0, 3).join(' ').slice(0, 300);
      parentPort.postMessage({ finding: `${label} threw ${cause} on ${outline(input)}` });
    }
  }
  return process.cpuUsage(start).user / 1000;
}

async function tryFlood(target: Target, label: string, inputOf: (length: number) => string): Promise<void> {
  let small = await attempt(target, label, inputOf(floodLength));
  let large = Infinity;
  // The best of three, since a garbage collection looks like growth.
  for (let turn = 0; turn < 3; turn++) {
    if (!timesGrowth || small < NOTICEABLE_MS) return;
    large = Math.min(large, await attempt(target, label, inputOf(floodLength * GROWTH)));
    if (large < small * WORST_RATIO) return;
    small = Math.min(small, await attempt(target, label, inputOf(floodLength)));
  }
  const times = `${Math.round(small)} ms, then ${Math.round(large)} ms`;
  parentPort.postMessage({ finding: `${label} is worse than linear (${times}) on ${outline(inputOf(2000))}` });
}

for (const name of only ?? Object.keys(TARGETS)) {
  const target = TARGETS[name];
  if (!target) throw new Error(`No target ${name}. There are: ${Object.keys(TARGETS).join(', ')}`);
  for (let number = 0; number < mutations; number++) {
    await attempt(target, `${name}: mutation ${number}`, mutation(target.samples, seeded(seed, name, number)));
  }
  for (let number = 0; number < floods; number++) {
    await tryFlood(target, `${name}: flood ${number}`, flood(target.samples, seeded(seed, name, number), number));
  }
}
