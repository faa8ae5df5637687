import { setTimeout as sleep } from 'node:timers/promises';
import type { BrowserPair, Side, Tab } from '../support/browser-pair.ts';

/** Covers the work that either side puts off until after the load event. */
const AFTERMATH_MS = 500;

/** Milliseconds of main-thread CPU time. */
export type LoadTimes = Record<Side, number>;

/**
 * The counter starts at zero when it is enabled, and again in the new process that a navigation brings, before the page
 * is parsed. So it is read once, at the end: subtracting an earlier reading would mix two processes.
 */
export async function cpuTimeOfLoad({ page, load, settle }: Tab): Promise<number> {
  const protocol = await page.createCDPSession();
  await protocol.send('Performance.enable', { timeDomain: 'threadTicks' });
  await load();
  await Promise.all([settle(), sleep(AFTERMATH_MS)]);
  const { metrics } = await protocol.send('Performance.getMetrics');
  const seconds = metrics.find(({ name }) => name === 'ThreadTime')?.value;
  if (!seconds) throw new Error('The browser reported no thread time.');
  return seconds * 1000;
}

/** The sides take turns to go first. Other work on the machine only adds time, so the least of each is kept. */
export async function leastLoadTimes(pair: BrowserPair, url: string, rounds: number): Promise<LoadTimes> {
  const least: LoadTimes = { bare: Number.POSITIVE_INFINITY, guarded: Number.POSITIVE_INFINITY };
  const sides: Side[] = ['bare', 'guarded'];
  for (let round = 0; round < rounds; round++) {
    for (const side of sides) least[side] = Math.min(least[side], await pair.inNewTab(side, url, cpuTimeOfLoad));
    sides.reverse();
  }
  return least;
}
