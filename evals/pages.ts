// Measures false alarms on real, harmless pages, in a real browser with scripts and the network off.
// npm run eval:pages -- [FOLDER] [--browser chrome|firefox] [--limit N] [--only TEXT]...

import { messageOf } from '../core/util/errors.ts';
import { browserOption, EXIT, parseCommandLine, wholeNumberOption } from '../gateway/commands/command.ts';
import { formatSummary, formatText, labelOf, type Outcome, outcomeOf } from '../gateway/scan/report.ts';
import { Scanner } from '../gateway/scan/scanner.ts';
import { withProgress } from '../gateway/terminal/progress.ts';
import { openPageSet } from './support/page-set.ts';
import { harmlessPageTargets } from './support/page-targets.ts';

const DEFAULT_FOLDER = '../shared/data';
const MAX_LIMIT = 1_000_000;
const TIMEOUT_SECONDS = 90;

async function main(args: string[]): Promise<number> {
  const { values, positionals } = parseCommandLine(args, {
    browser: { type: 'string' },
    limit: { type: 'string', default: String(MAX_LIMIT) },
    only: { type: 'string', multiple: true, default: [''] },
  });
  const browser = browserOption(values.browser);
  const pages = await openPageSet(positionals[0] ?? DEFAULT_FOLDER);
  const files = pages.files
    .filter((file) => values.only.some((part) => file.includes(part)))
    .slice(0, wholeNumberOption('--limit', values.limit, MAX_LIMIT));
  if (files.length === 0) throw new Error('No page matches.');

  const scanner = new Scanner(browser, { offline: true, timeoutSeconds: TIMEOUT_SECONDS });
  const outcomes: Outcome[] = [];
  try {
    for (const [index, file] of files.entries()) {
      const scanning = pages.read(file).then((page) => scanner.scan(page));
      const outcome = await withProgress(`${index + 1}/${files.length}: ${file}`, outcomeOf(file, scanning));
      outcomes.push(outcome);
      if (labelOf(outcome) !== 'trusted') console.log(formatText(outcome, Number.POSITIVE_INFINITY));
    }
  } finally {
    await scanner.close();
  }

  const targets = harmlessPageTargets(outcomes);
  console.log(`\n${browser}, ${formatSummary(outcomes)}`);
  for (const { met, description } of targets) console.log(`${met ? 'pass' : 'FAIL'}  ${description}`);
  return targets.every(({ met }) => met) ? 0 : 1;
}

process.exitCode = await main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  return EXIT.error;
});
