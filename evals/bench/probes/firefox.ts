import type { Page } from 'puppeteer-core';
import { runPrivileged } from '../../../test/support/firefox-driver.ts';
import type { Probe } from './probe.ts';

// The snippets run in the browser's own window.
const PAGE_PROCESS = 'gBrowser.selectedBrowser.browsingContext.currentWindowGlobal.osPid';
const EXTENSION_PROCESS = `ChromeUtils.getAllDOMProcesses().find((each) => each.remoteType === 'extension').osPid`;
const REPORTER = `Cc['@mozilla.org/memory-reporter-manager;1'].getService(Ci.nsIMemoryReporterManager)`;
const COLLECT_GARBAGE = `data:text/javascript,${encodeURIComponent(
  `${REPORTER}.minimizeMemoryUsage(() => sendAsyncMessage('bench:collected'))`,
)}`;

const processInfo = (pid: string): string =>
  `(await ChromeUtils.requestProcInfo()).children.find((each) => each.pid === ${pid})`;

async function readNumber(page: Page, body: string): Promise<number> {
  const value = Number(await runPrivileged(page.browser(), body));
  if (!(value > 0)) throw new Error('Firefox reported no figure.');
  return value;
}

/** The "explicit" total of about:memory. */
function explicitBytes(page: Page, pid: string): Promise<number> {
  return readNumber(
    page,
    `const pid = ${pid};
    const managers = Array.from({ length: Services.ppmm.childCount }, (_, at) => Services.ppmm.getChildAt(at));
    const manager = managers.find((each) => each.osPid === pid);
    await new Promise((done) => {
      manager.addMessageListener('bench:collected', function heard() {
        manager.removeMessageListener('bench:collected', heard);
        done();
      });
      manager.loadProcessScript(${JSON.stringify(COLLECT_GARBAGE)}, false);
    });
    let bytes = 0;
    const add = (process, path, kind, units, amount) => {
      // The allocator's spare pages come and go by themselves.
      const isUsed = path.startsWith('explicit/') && !path.startsWith('explicit/heap-overhead');
      if (isUsed && process.includes('pid ' + pid + ')')) bytes += amount;
    };
    await new Promise((done) => ${REPORTER}.getReports(add, null, done, null, false));
    return bytes;`,
  );
}

export const firefoxProbe: Probe = {
  // A release build does not mark single tasks.
  taskClock: 'thread time from waking to sleeping',

  async startClock({ page, url }) {
    // An empty page of the same site brings the process, whose start is no part of a load.
    await page.goto(new URL('/empty', url).href);
    const pid = await readNumber(page, `return ${PAGE_PROCESS};`);
    const read = () =>
      readNumber(
        page,
        `if (${PAGE_PROCESS} !== ${pid}) throw new Error('The page moved to another process.');
        const { threads } = ${processInfo(String(pid))};
        return (threads.find(({ tid }) => tid === ${pid}) ?? threads[0]).cpuTime / 1e6;`,
      );
    const start = await read();
    return async () => (await read()) - start;
  },

  async watch(page, work) {
    const browser = page.browser();
    await runPrivileged(
      browser,
      `await Services.profiler.StartProfiler(2 ** 24, 100, ['nostacksampling'], ['GeckoMain']);`,
    );
    await work();
    const json = await runPrivileged(
      browser,
      `const profile = await Services.profiler.getProfileDataAsync();
      await Services.profiler.StopProfiler();
      const { markers, stringTable } = profile.processes.flatMap((each) => each.threads).find(({ pid }) => Number(pid) === ${PAGE_PROCESS});
      const { name, data } = markers.schema;
      const named = (pattern) => markers.data.filter((marker) => pattern.test(stringTable[marker[name]]));
      const tasks = named(/^Awake$/).flatMap((marker) => marker[data]?.['CPU Time'] ?? []);
      if (tasks.length === 0) throw new Error("The profile holds none of the page's tasks.");
      return JSON.stringify({
        longestTaskMs: Math.max(...tasks),
        callbacks: named(/^(setTimeout|setInterval|requestIdleCallback|requestAnimationFrame) callback/).length,
      });`,
    );
    return JSON.parse(String(json));
  },

  pageBytes: (page) => explicitBytes(page, PAGE_PROCESS),
  backgroundBytes: (page) => explicitBytes(page, EXTENSION_PROCESS),
  backgroundMs: (page) => readNumber(page, `return ${processInfo(EXTENSION_PROCESS)}.cpuTime / 1e6;`),
};
