import { writeFileSync } from 'node:fs';
import { messageOf } from '../../core/util/errors.ts';
import { openWorkFolder } from './hosting/work-folder.ts';
import { readOptions } from './options.ts';
import { isFinished, isIntact } from './outcome.ts';
import { cellOf, reportOf, totalsOf } from './report.ts';
import { runMode } from './run.ts';

const EXIT = { intact: 0, lost: 1, suiteError: 2 };

async function main(): Promise<number> {
  const options = readOptions();
  const workFolder = await openWorkFolder(options.workFolder);
  const outcomes = [...options.savedControl];
  for (const mode of options.modes) {
    for await (const outcome of runMode(mode, options.errands, workFolder, outcomes)) {
      outcomes.push(outcome);
      console.error(`${mode} ${outcome.errand}: ${cellOf(outcome, outcomes)} (${outcome.seconds} s)`);
      // After each errand, so that an interrupted run keeps its control.
      const results = { suite: 'applications', totals: totalsOf(outcomes), outcomes };
      if (options.jsonFile) writeFileSync(options.jsonFile, JSON.stringify(results, null, 2));
    }
  }
  console.log(reportOf(outcomes));
  if (outcomes.some((outcome) => outcome.mode === 'control' && !isFinished(outcome))) return EXIT.suiteError;
  return outcomes.every((outcome) => isIntact(outcome, outcomes)) ? EXIT.intact : EXIT.lost;
}

const code = await main().catch((error: unknown) => {
  console.error(messageOf(error));
  return EXIT.suiteError;
});
// The gateway's private socket listens until the process ends.
process.stdout.write('', () => process.exit(code));
