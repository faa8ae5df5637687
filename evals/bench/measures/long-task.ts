import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../quantile.ts';
import {
  added,
  type Bench,
  bothTimes,
  judged,
  leastOfRounds,
  loadAndSettle,
  type Measure,
  onRealPages,
  type Sides,
} from './measure.ts';

const TARGET_MS = 50;
const PAUSE_MS = 300;
/** A class on the root may restyle anything, so the whole page is read again. */
const READING = [
  'scrollTo(0, innerHeight)',
  'document.documentElement.classList.toggle("scrolled")',
  'scrollTo(0, document.documentElement.scrollHeight)',
];
const WORKING = ['changeRoute()', 'quotePrices(1)', 'changeRoute()', ...READING];

function longestTasks(bench: Bench, url: string, steps: string[]): Promise<Sides> {
  return leastOfRounds(bench, url, async (tab) => {
    await loadAndSettle(tab);
    const { longestTaskMs } = await bench.probe.watch(tab.page, async () => {
      for (const step of steps) await Promise.all([tab.page.evaluate(step), sleep(PAUSE_MS)]);
    });
    return longestTaskMs;
  });
}

export const longTask: Measure = async function* (bench) {
  const target = `(target ${TARGET_MS} ms; ${bench.probe.taskClock})`;
  const extras = (yield* onRealPages(bench, (url) => longestTasks(bench, url, READING), bothTimes)).map(added);
  const [usual, worst] = [median(extras), Math.max(...extras)];
  yield judged(
    worst <= TARGET_MS,
    `${extras.length} pages: at worst ${worst.toFixed(0)} ms longer, median ${usual.toFixed(0)} ms ${target}`,
  );
  const app = await longestTasks(bench, bench.app.url(), WORKING);
  yield judged(added(app) <= TARGET_MS, `the application: ${bothTimes(app)} ${target}`);
};
