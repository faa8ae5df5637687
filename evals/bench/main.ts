// Compares each browser with and without Sightline. docs/measurements.md gives the method.
// npm run bench -- [FOLDER] [--browser NAME]... [--only-measure NAME]... [--limit N] [--every N] [--only TEXT]...
//                  [--rounds N] [--rows N] [--mutations N] [--routes N] [--tabs N]
import { cpus, loadavg } from 'node:os';
import { messageOf } from '../../core/util/errors.ts';
import { BROWSERS } from '../../gateway/browser/find.ts';
import { EXIT, parseCommandLine, wholeNumberOption } from '../../gateway/commands/command.ts';
import { SYSTEM_ACCESS_FLAG } from '../../test/support/firefox-driver.ts';
import { BrowserPair } from '../support/browser-pair.ts';
import { choosePages, PAGE_OPTIONS } from '../support/choose-pages.ts';
import { serveBusyApp } from './app/serve.ts';
import { gateway } from './measures/gateway.ts';
import { growth } from './measures/growth.ts';
import { idle } from './measures/idle.ts';
import { load } from './measures/load.ts';
import { longTask } from './measures/long-task.ts';
import type { Bench, Finding, Measure } from './measures/measure.ts';
import { memory } from './measures/memory.ts';
import { scaling } from './measures/scaling.ts';
import { scriptSize } from './measures/script-size.ts';
import { chromeProbe } from './probes/chrome.ts';
import { firefoxProbe } from './probes/firefox.ts';

const MEASURES = { size: scriptSize, load, 'long-task': longTask, idle, scaling, memory, growth, gateway };
const MEASURE_NAMES = Object.keys(MEASURES) as (keyof typeof MEASURES)[];
const PROBES = { chrome: chromeProbe, firefox: firefoxProbe };
const MAX_ROUNDS = 100;
const MAX_REPEATS = 10_000;
const EXIT_MISSED = 1;

/** All of `known` when nothing was asked for. */
function choose<Name extends string>(flag: string, known: readonly Name[], asked: string[] | undefined): Name[] {
  const stranger = asked?.find((name) => !known.includes(name as Name));
  if (stranger !== undefined) throw new Error(`${flag} must be one of ${known.join(', ')}, not "${stranger}".`);
  return known.filter((name) => asked?.includes(name) ?? true);
}

/** One measure's failure does not stop the others. */
async function* findingsOf(measure: Measure, bench: Bench): AsyncGenerator<Finding> {
  try {
    yield* measure(bench);
  } catch (error) {
    yield { outcome: 'ERROR', text: `not measured: ${messageOf(error)}` };
  }
}

async function main(args: string[]): Promise<number> {
  const { values, positionals } = parseCommandLine(args, {
    ...PAGE_OPTIONS,
    browser: { type: 'string', multiple: true },
    'only-measure': { type: 'string', multiple: true },
    rounds: { type: 'string', default: '3' },
    rows: { type: 'string', default: '300' },
    mutations: { type: 'string', default: '100' },
    routes: { type: 'string', default: '1000' },
    tabs: { type: 'string', default: '500' },
  });
  const browsers = choose('--browser', BROWSERS, values.browser);
  const names = choose('--only-measure', MEASURE_NAMES, values['only-measure']);
  const shared = {
    rounds: wholeNumberOption('--rounds', values.rounds, MAX_ROUNDS),
    rows: wholeNumberOption('--rows', values.rows, MAX_REPEATS),
    mutations: wholeNumberOption('--mutations', values.mutations, MAX_REPEATS),
    routes: wholeNumberOption('--routes', values.routes, MAX_REPEATS),
    tabs: wholeNumberOption('--tabs', values.tabs, MAX_REPEATS),
    pages: await choosePages(values, positionals[0]),
    app: await serveBusyApp(),
  };
  const table: string[] = [];
  const outcomes = new Set<Finding['outcome']>();
  for (const browser of browsers) {
    const pair = new BrowserPair(browser === 'firefox' ? [SYSTEM_ACCESS_FLAG] : [], browser);
    for (const name of names) {
      const bench = { ...shared, browser, pair, probe: PROBES[browser] };
      for await (const { outcome, text } of findingsOf(MEASURES[name], bench)) {
        const line = `${(outcome ?? '').padEnd(5)} ${browser.padEnd(7)} ${name.padEnd(9)} ${text}`;
        console.log(line);
        if (outcome) table.push(line);
        outcomes.add(outcome);
      }
    }
    await pair.close();
  }
  shared.app.close();
  console.log(`\n${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0]?.toFixed(1)}\n${table.join('\n')}`);
  return outcomes.has('ERROR') ? EXIT.error : outcomes.has('MISS') ? EXIT_MISSED : 0;
}

process.exitCode = await main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  return EXIT.error;
});
