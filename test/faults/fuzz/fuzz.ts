import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';

/** In processor time, so that a busy machine cannot trip it. */
const CASE_CAP_SECONDS = 10;
const resourceLimits = { maxOldGenerationSizeMb: 512, stackSizeMb: 1 };

export interface Effort {
  seed: number;
  /** For each target. */
  mutations: number;
  floods: number;
  floodLength: number;
  /** Whether to compare each slow flood with a longer one. */
  timesGrowth: boolean;
  only?: string[];
}

/** A case that passes a cap ends the run, since it takes the worker with it. */
export async function fuzz(effort: Effort, report: (finding: string) => void): Promise<number> {
  // Inside the checkout, so that the bundle finds its packages.
  mkdirSync('.cache', { recursive: true });
  const folder = resolve(mkdtempSync('.cache/fuzz-'));
  const outfile = resolve(folder, 'worker.mjs');
  const entryPoints = ['test/faults/fuzz/worker.ts'];
  await build({ entryPoints, outfile, bundle: true, format: 'esm', platform: 'node', packages: 'external' });
  const worker = new Worker(outfile, { workerData: effort, resourceLimits, execArgv: [] });
  let [current, cases] = ['the start', 0];
  let begunAt = process.cpuUsage();
  const watchdog = setInterval(() => {
    if (process.cpuUsage(begunAt).user < CASE_CAP_SECONDS * 1e6) return;
    report(`${current} took over ${CASE_CAP_SECONDS} s`);
    void worker.terminate();
  }, 500);
  worker.on('message', ({ begun, finding }) => {
    if (finding) return report(finding);
    current = begun;
    cases++;
    begunAt = process.cpuUsage();
  });
  worker.on('error', (error) => report(`${current} ended the worker: ${error.message}`));
  const code = await new Promise((ended) => worker.once('exit', ended));
  clearInterval(watchdog);
  if (code !== 0) report(`The run stopped at ${current}`);
  rmSync(folder, { recursive: true });
  return cases;
}
