import { median } from '../quantile.ts';
import {
  added,
  type Bench,
  judged,
  leastOfRounds,
  loadAndSettle,
  type Measure,
  megabytes,
  onRealPages,
} from './measure.ts';

const TARGET_BYTES = 5e6;

async function addedBytes(bench: Bench, url: string): Promise<number> {
  const sizes = await leastOfRounds(bench, url, async (tab) => {
    await loadAndSettle(tab);
    return bench.probe.pageBytes(tab.page);
  });
  return added(sizes);
}

export const memory: Measure = async function* (bench) {
  const sizes = yield* onRealPages(bench, (url) => addedBytes(bench, url), megabytes);
  const usual = median(sizes);
  yield judged(
    usual <= TARGET_BYTES,
    `${sizes.length} pages: median ${megabytes(usual)} added (target ${megabytes(TARGET_BYTES)})`,
  );
  yield { text: `the application: ${megabytes(await addedBytes(bench, bench.app.url()))} added` };
};
