import { setTimeout as sleep } from 'node:timers/promises';
import type { Side } from '../../support/browser-pair.ts';
import { median } from '../quantile.ts';
import { added, type Bench, judged, loadAndSettle, type Measure, onRealPages, type Sides } from './measure.ts';

const QUIET_MS = 2000;
const CONTROL_TIMERS = 1;

type Idling = Record<'callbacks' | 'threadMs', Sides>;

function idleOn({ pair, probe }: Bench, side: Side, url: string) {
  return pair.inNewTab(side, url, async (tab) => {
    const readClock = await probe.startClock(tab);
    await loadAndSettle(tab);
    let threadMs = 0;
    const { callbacks } = await probe.watch(tab.page, async () => {
      await tab.page.evaluate('new Promise((done) => setTimeout(done, 1))');
      const start = await readClock();
      await sleep(QUIET_MS);
      threadMs = (await readClock()) - start;
    });
    if (callbacks < CONTROL_TIMERS) throw new Error('The probe missed the control timer.');
    return { callbacks: callbacks - CONTROL_TIMERS, threadMs };
  });
}

async function idling(bench: Bench, url: string): Promise<Idling> {
  const bare = await idleOn(bench, 'bare', url);
  const guarded = await idleOn(bench, 'guarded', url);
  return {
    callbacks: { bare: bare.callbacks, guarded: guarded.callbacks },
    threadMs: { bare: bare.threadMs, guarded: guarded.threadMs },
  };
}

const describe = ({ callbacks, threadMs }: Idling): string =>
  `${callbacks.guarded} callbacks and ${threadMs.guarded.toFixed(1)} ms, against ${callbacks.bare} and ${threadMs.bare.toFixed(1)} ms bare`;

export const idle: Measure = async function* (bench) {
  const pages = yield* onRealPages(bench, (url) => idling(bench, url), describe);
  const restless = pages.filter(({ callbacks }) => added(callbacks) > 0).length;
  const extraMs = median(pages.map(({ threadMs }) => added(threadMs)));
  yield judged(
    restless === 0,
    `${restless} of ${pages.length} pages ran an added callback in ${QUIET_MS} ms (target none); median ${extraMs.toFixed(1)} ms added`,
  );
  const app = await idling(bench, bench.app.url());
  yield judged(added(app.callbacks) <= 0, `the application: ${describe(app)}`);
};
