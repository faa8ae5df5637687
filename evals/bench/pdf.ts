// Times the reading of PDFs that Chromium prints, from the bytes to the verdict. Needs Linux's /proc.
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism, loadavg } from 'node:os';
import { launchBrowser } from '../../gateway/browser/launch.ts';

const PAGE_COUNTS = [30, 100, 300];
const ROUNDS = 3;
const WORDS =
  'the kettle boils a litre of water in three minutes and then switches itself off before anyone has found cups or saucers for tea'.split(
    ' ',
  );

function htmlOf(pages: number): string {
  let seed = 1;
  function word(): string | undefined {
    seed = (seed * 16807) % 2147483647;
    return WORDS[seed % WORDS.length];
  }
  const paragraph = (): string => `<p>${Array.from({ length: 80 }, word).join(' ')}.</p>`;
  const heading = (at: number): string =>
    `<h2 style="color: white; background: ${at % 10 === 0 ? 'linear-gradient(navy, teal)' : 'navy'}">Part ${at}</h2>`;
  const page = (at: number): string =>
    `<section style="break-after: page">${heading(at)}${Array.from({ length: 6 }, paragraph).join('')}</section>`;
  return Array.from({ length: pages }, (_, at) => page(at)).join('');
}

function procFile(pid: string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** The processor time and the peak resident memory of the process that runs the extension. */
function usageOf(browserPid: number | undefined): { seconds: number; megabytes: number } {
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    const stat = procFile(pid, 'stat').split(') ')[1]?.split(' ').map(Number) ?? [];
    if (stat[2] !== browserPid || !procFile(pid, 'cmdline').includes('--extension-process')) continue;
    const peak = Number(/VmHWM:\s*(\d+)/.exec(procFile(pid, 'status'))?.[1]);
    return { seconds: ((stat[11] ?? 0) + (stat[12] ?? 0)) / 100, megabytes: peak / 1024 };
  }
  throw new Error('The process of the extension was not found.');
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

const { browser, link, close } = await launchBrowser('chrome', { offline: true });
try {
  const usage = () => usageOf(browser.process()?.pid);
  for (const pages of PAGE_COUNTS) {
    const tab = await browser.newPage();
    await tab.setJavaScriptEnabled(false);
    await tab.setContent(htmlOf(pages), { timeout: 0 });
    const base64 = Buffer.from(await tab.pdf({ printBackground: true, timeout: 0 })).toString('base64');
    await tab.close();
    const [elapsed, processor]: [number[], number[]] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      const [start, before] = [performance.now(), usage()];
      const { record, text } = await link.call('file.scan', { name: 'bench.pdf', base64 });
      if (record.integrityVerdict !== 'trusted' || !text.includes(`Part ${pages - 1}`)) {
        throw new Error(`The file was not read whole: ${record.riskSignals[0]?.reason}`);
      }
      elapsed.push((performance.now() - start) / 1000);
      processor.push(usage().seconds - before.seconds);
    }
    const figures = `${median(elapsed).toFixed(2)} s, ${median(processor).toFixed(2)} s of processor time`;
    console.log(`${pages} pages: ${figures}, peak ${usage().megabytes.toFixed(0)} MB`);
  }
  console.log(
    `Targets: 100 pages in 5 s and 500 MB. Load ${loadavg()[0]?.toFixed(1)} on ${availableParallelism()} cores.`,
  );
} finally {
  await close();
}
