import { median, quantile } from '../quantile.ts';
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

const MEDIAN_RATIO = 1.3;
const SLOW_RATIO = 2;

export function loadTimes(bench: Bench, url: string): Promise<Sides> {
  return leastOfRounds(bench, url, async (tab) => {
    const readClock = await bench.probe.startClock(tab);
    await loadAndSettle(tab);
    return readClock();
  });
}

export const load: Measure = async function* (bench) {
  const times = yield* onRealPages(bench, (url) => loadTimes(bench, url), bothTimes);
  const ratios = times.map(({ bare, guarded }) => guarded / bare);
  const [usual, slow] = [median(ratios), quantile(ratios, 0.95)];
  const bareMs = median(times.map(({ bare }) => bare));
  yield {
    text: `${times.length} pages: median ${median(times.map(added)).toFixed(0)} ms added to ${bareMs.toFixed(0)} ms`,
  };
  yield judged(usual <= MEDIAN_RATIO, `median ${usual.toFixed(2)} times the bare page (target ${MEDIAN_RATIO})`);
  yield judged(slow <= SLOW_RATIO, `95th percentile ${slow.toFixed(2)} times (target ${SLOW_RATIO})`);
  yield { text: `the application: ${bothTimes(await loadTimes(bench, bench.app.url()))}` };
};
