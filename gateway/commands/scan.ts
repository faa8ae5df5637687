import { isTrap } from '../../core/model/record.ts';
import { UsageError } from '../errors.ts';
import { isWebAddress, readInput } from '../scan/input.ts';
import { formatJson, formatSummary, formatText, type Outcome, outcomeOf, seenTextOf } from '../scan/report.ts';
import { DEFAULT_TIMEOUT_SECONDS, Scanner } from '../scan/scanner.ts';
import { withProgress } from '../terminal/progress.ts';
import { browserOption, type Command, EXIT, parseCommandLine, wholeNumberOption } from './command.ts';

const MAX_TIMEOUT_SECONDS = 3600;

const HELP = `Usage: sightline scan <url|file>... [options]

Loads each input in a headless browser with Sightline, and prints its verdict.
A saved HTML file is rendered with its scripts and the network off. A file may
also be an e-mail, PDF, DOCX, PNG, JPEG, WebP, Markdown, LaTeX, text, JSON or CSV.

Options:
  --json                     Print one record a line, in the order of the inputs
  --text                     Print the seen text alone; verdicts go to standard error
  --browser chrome|firefox   Default: Chrome, or Firefox if only that is installed
  --browser-arg=FLAG         Pass a flag to the browser; may be repeated
  --timeout SECONDS          Give up on an input after this long (default ${DEFAULT_TIMEOUT_SECONDS} for a page)

Exit code: 0 no trap; 1 something is suspicious or blocked; 2 an error.`;

function exitCodeOf(outcomes: Outcome[]): number {
  if (outcomes.some((outcome) => 'error' in outcome)) return EXIT.error;
  const trapped = outcomes.some((outcome) => 'record' in outcome && isTrap(outcome.record.integrityVerdict));
  return trapped ? EXIT.trap : EXIT.clean;
}

async function run(args: string[]): Promise<number> {
  const { values, positionals: inputs } = parseCommandLine(args, {
    json: { type: 'boolean' },
    text: { type: 'boolean' },
    browser: { type: 'string' },
    'browser-arg': { type: 'string', multiple: true },
    timeout: { type: 'string' },
  });
  if (inputs.length === 0) throw new UsageError('Name at least one address or file to scan.');
  const scanner = new Scanner(browserOption(values.browser), {
    args: values['browser-arg'],
    timeoutSeconds:
      values.timeout === undefined ? undefined : wholeNumberOption('--timeout', values.timeout, MAX_TIMEOUT_SECONDS),
    wantsText: values.text,
    offline: !inputs.some(isWebAddress),
  });

  const printsText = values.text && !values.json;
  const report = printsText ? process.stderr : process.stdout;
  const outcomes: Outcome[] = [];
  try {
    for (const [index, input] of inputs.entries()) {
      const scanning = readInput(input).then((source) => scanner.scan(source));
      const outcome = await withProgress(
        `Scanning ${index + 1}/${inputs.length}: ${input}`,
        outcomeOf(input, scanning),
      );
      outcomes.push(outcome);
      report.write(`${values.json ? formatJson(outcome, values.text) : formatText(outcome)}\n`);
      const text = printsText ? seenTextOf(outcome) : '';
      if (text) process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
    }
  } finally {
    await scanner.close();
  }
  if (!values.json && inputs.length > 1) report.write(`\n${formatSummary(outcomes)}\n`);
  return exitCodeOf(outcomes);
}

export const scan: Command = { summary: 'Check pages or files for traps', help: HELP, run };
