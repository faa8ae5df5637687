import { readFile } from 'node:fs/promises';
import type { CDPSession } from 'puppeteer-core';
import type { Probe } from './probe.ts';

const CATEGORIES = ['-*', 'devtools.timeline', 'disabled-by-default-devtools.timeline'];
const CALLBACKS = new Set(['TimerFire', 'FireIdleCallback', 'FireAnimationFrame']);

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds of thread time. */
  tdur?: number;
}

async function heapBytes(protocol: CDPSession): Promise<number> {
  // What the first collection's finalisers release, the second takes.
  for (let pass = 0; pass < 2; pass++) await protocol.send('HeapProfiler.collectGarbage');
  const { usedSize, embedderHeapUsedSize, backingStorageSize } = await protocol.send('Runtime.getHeapUsage');
  await protocol.detach();
  return usedSize + embedderHeapUsedSize + backingStorageSize;
}

export const chromeProbe: Probe = {
  taskClock: 'thread time',

  // The counter starts again in the new process that a navigation brings, so no earlier reading is subtracted.
  async startClock({ page }) {
    const protocol = await page.createCDPSession();
    await protocol.send('Performance.enable', { timeDomain: 'threadTicks' });
    return async () => {
      const { metrics } = await protocol.send('Performance.getMetrics');
      const seconds = metrics.find(({ name }) => name === 'ThreadTime')?.value;
      if (!seconds) throw new Error('The browser reported no thread time.');
      return seconds * 1000;
    };
  },

  async watch(page, work) {
    await page.tracing.start({ categories: [...CATEGORIES] });
    await page.evaluate('console.timeStamp("this thread")');
    await work();
    const { traceEvents }: { traceEvents: TraceEvent[] } = JSON.parse(
      new TextDecoder().decode(await page.tracing.stop()),
    );
    const mark = traceEvents.find(({ name }) => name === 'TimeStamp');
    const events = traceEvents.filter(({ pid, tid }) => pid === mark?.pid && tid === mark.tid);
    const tasks = events.filter(({ name }) => name === 'RunTask');
    if (tasks.length === 0) throw new Error("The trace holds none of the page's tasks.");
    return {
      longestTaskMs: tasks.reduce((longest, { tdur = 0 }) => Math.max(longest, tdur), 0) / 1000,
      callbacks: events.filter(({ name }) => CALLBACKS.has(name)).length,
    };
  },

  pageBytes: async (page) => heapBytes(await page.createCDPSession()),

  async backgroundBytes(page) {
    const worker = await page.browser().waitForTarget((target) => target.type() === 'service_worker');
    return heapBytes(await worker.createCDPSession());
  },

  async backgroundMs(page) {
    const protocol = await page.browser().target().createCDPSession();
    const { processInfo } = await protocol.send('SystemInfo.getProcessInfo');
    await protocol.detach();
    let seconds = 0;
    for (const { id, cpuTime } of processInfo) {
      const command = await readFile(`/proc/${id}/cmdline`, 'utf8').catch(() => '');
      if (command.includes('--extension-process')) seconds += cpuTime;
    }
    if (seconds === 0) throw new Error("The extension's process was not found. That needs Linux.");
    return seconds * 1000;
  },
};
