import { changeRoutes } from '../app/serve.ts';
import { LONG_RUN_MS, ROWS_IN_A_LONG_RUN, WARM_UP } from './growth.ts';
import { loadTimes } from './load.ts';
import { type Bench, type Finding, judged, leastOfRounds, loadAndSettle, type Measure, type Sides } from './measure.ts';

const TARGET_RATIO = 12;

function compare(what: string, few: number, many: number, bareRatio?: number): Finding {
  const bare = bareRatio === undefined ? '' : `; bare ${bareRatio.toFixed(1)}`;
  const times = `${few.toFixed(0)} ms, then ${many.toFixed(0)} ms`;
  return judged(
    many / few <= TARGET_RATIO,
    `${what}: ${times}: ${(many / few).toFixed(1)} times (target ${TARGET_RATIO}${bare})`,
  );
}

async function tenfold(what: string, size: number, time: (size: number) => Promise<Sides>): Promise<Finding> {
  const [few, many] = [await time(size), await time(size * 10)];
  return compare(`${size} and ${size * 10} ${what}`, few.guarded, many.guarded, many.bare / few.bare);
}

function mutationTimes(bench: Bench, count: number): Promise<Sides> {
  return leastOfRounds(bench, bench.app.url(), async (tab) => {
    const readClock = await bench.probe.startClock(tab);
    await loadAndSettle(tab);
    const start = await readClock();
    await tab.page.evaluate(`quotePrices(${count})`);
    await tab.settle();
    return (await readClock()) - start;
  });
}

/** Each route is a record in the same task. The bare browser has no background to compare. */
function recordTimes({ pair, probe, app, routes }: Bench): Promise<Finding> {
  const few = Math.ceil(routes / 10);
  return pair.inNewTab(
    'guarded',
    app.url(ROWS_IN_A_LONG_RUN),
    async (tab) => {
      await loadAndSettle(tab);
      await changeRoutes(tab, WARM_UP);
      const start = await probe.backgroundMs(tab.page);
      await changeRoutes(tab, few);
      const fewMs = (await probe.backgroundMs(tab.page)) - start;
      await changeRoutes(tab, few * 9);
      return compare(
        `${few} and ${few * 10} records, in the background`,
        fewMs,
        (await probe.backgroundMs(tab.page)) - start,
      );
    },
    LONG_RUN_MS,
  );
}

export const scaling: Measure = async function* (bench) {
  yield await tenfold('rows of 14 nodes', bench.rows, (rows) => loadTimes(bench, bench.app.url(rows)));
  yield await tenfold('mutations', bench.mutations, (count) => mutationTimes(bench, count));
  yield await recordTimes(bench);
};
