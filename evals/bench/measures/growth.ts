import type { Side, Tab } from '../../support/browser-pair.ts';
import { changeRoutes } from '../app/serve.ts';
import { type Bench, type Finding, judged, loadAndSettle, type Measure, megabytes } from './measure.ts';

export const LONG_RUN_MS = 3_600_000;
export const ROWS_IN_A_LONG_RUN = 10;
export const WARM_UP = 10;
/** Compiled code and the browser's own tables move a heap by about this much. */
const NOISE_BYTES = 250_000;

/** Bytes gained in each half of a run. Caches fill in the first, so what the second gains is what lasts. */
type Growth = [first: number, second: number];

async function growthsOver(
  count: number,
  repeat: (times: number) => Promise<void>,
  gauges: (() => Promise<number>)[],
): Promise<Growth[]> {
  const sizes = gauges.map((): number[] => []);
  for (const times of [WARM_UP, Math.floor(count / 2), Math.ceil(count / 2)]) {
    await repeat(times);
    for (const [at, gauge] of gauges.entries()) sizes[at]?.push(await gauge());
  }
  return sizes.map(([start = 0, middle = 0, end = 0]) => [middle - start, end - middle]);
}

function finding(what: string, growth: Growth | undefined, bare?: Growth): Finding {
  if (!growth) throw new Error(`${what} was not measured.`);
  const halves = (each: Growth): string => each.map(megabytes).join(', then ');
  const text = `${what}: ${halves(growth)}${bare ? `; bare ${halves(bare)}` : ''}`;
  return judged(
    growth[1] - (bare?.[1] ?? 0) <= NOISE_BYTES,
    `${text} (target under ${megabytes(NOISE_BYTES)} in the second half)`,
  );
}

function overRoutes({ pair, probe, app, routes }: Bench, side: Side): Promise<Growth[]> {
  const run = async (tab: Tab): Promise<Growth[]> => {
    await loadAndSettle(tab);
    const gauges = [() => probe.pageBytes(tab.page)];
    if (side === 'guarded') gauges.push(() => probe.backgroundBytes(tab.page));
    return growthsOver(routes, (times) => changeRoutes(tab, times), gauges);
  };
  return pair.inNewTab(side, app.url(ROWS_IN_A_LONG_RUN), run, LONG_RUN_MS);
}

function overTabs({ pair, probe, app, tabs }: Bench): Promise<Growth[]> {
  const url = app.url(ROWS_IN_A_LONG_RUN);
  async function openAndClose(times: number): Promise<void> {
    for (let done = 0; done < times; done++)
      await pair.inNewTab('guarded', url, (tab) => tab.load().then(() => tab.settle()));
  }
  return pair.inNewTab(
    'guarded',
    url,
    ({ page }) => growthsOver(tabs, openAndClose, [() => probe.backgroundBytes(page)]),
    LONG_RUN_MS,
  );
}

export const growth: Measure = async function* (bench) {
  const [barePage] = await overRoutes(bench, 'bare');
  const [page, background] = await overRoutes(bench, 'guarded');
  yield finding(`${bench.routes} routes, the page`, page, barePage);
  yield finding(`${bench.routes} routes, the background`, background);
  yield finding(`${bench.tabs} tabs, the background`, (await overTabs(bench))[0]);
};
