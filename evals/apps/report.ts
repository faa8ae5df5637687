import { markdownTable } from '../support/table.ts';
import { controlOf, hasSameBytes, isFinished, isIntact, type Outcome } from './outcome.ts';

const EXCERPT_LENGTH = 160;
const EXCERPT_LEAD = 40;
const ERROR_LINES = 6;

const distinct = <Value>(values: Value[]): Value[] => [...new Set(values)];
const counted = (count: number, noun: string): string[] =>
  count === 0 ? [] : [`${count} ${noun}${count === 1 ? '' : 's'}`];

/** A few words on one outcome. */
export function cellOf(outcome: Outcome, outcomes: Outcome[]): string {
  const state = isIntact(outcome, outcomes) ? 'ok' : isFinished(outcome) ? 'OTHER BYTES' : 'FAILED';
  return [state, ...counted(outcome.prompts.length, 'prompt'), ...counted(outcome.denials.length, 'denial')].join(', ');
}

export function totalsOf(outcomes: Outcome[]) {
  return distinct(outcomes.map(({ mode }) => mode)).map((mode) => {
    const own = outcomes.filter((outcome) => outcome.mode === mode);
    return {
      mode,
      errands: own.length,
      finished: own.filter(isFinished).length,
      sameBytes: own.filter((outcome) => isIntact(outcome, outcomes)).length,
      prompts: own.flatMap(({ prompts }) => prompts).length,
      denials: own.flatMap(({ denials }) => denials).length,
      seconds: Math.round(own.reduce((sum, { seconds }) => sum + seconds, 0)),
    };
  });
}

/** Both texts, from just before they part. */
function differenceOf(control: string, evidence: string): string[] {
  let at = 0;
  while (at < control.length && control[at] === evidence[at]) at++;
  const from = Math.max(0, at - EXCERPT_LEAD);
  const excerpt = (text: string): string => JSON.stringify(text.slice(from, from + EXCERPT_LENGTH));
  return [`control: ${excerpt(control)}`, `here:    ${excerpt(evidence)}`];
}

function problemOf(outcome: Outcome, outcomes: Outcome[]): string {
  const { errand, mode, failure, evidence, denials, screenshot } = outcome;
  const control = controlOf(errand, outcomes)?.evidence ?? '';
  const details = [
    ...(failure ? [`step: ${failure.step}`, ...failure.error.split('\n').slice(0, ERROR_LINES)] : []),
    ...(hasSameBytes(outcome, outcomes) ? [] : differenceOf(control, evidence)),
    ...distinct(denials),
    ...(screenshot ? [screenshot] : []),
  ];
  const heading = mode === 'control' ? `Suite error: ${errand} fails without Sightline` : `Lost: ${errand}, ${mode}`;
  return [heading, ...details].join('\n  ');
}

export function reportOf(outcomes: Outcome[]): string {
  const totals = totalsOf(outcomes);
  const modes = totals.map(({ mode }) => mode);
  const rows = distinct(outcomes.map(({ errand }) => errand)).map((errand) => [
    errand,
    ...modes.map((mode) => {
      const outcome = outcomes.find((each) => each.errand === errand && each.mode === mode);
      return outcome ? cellOf(outcome, outcomes) : '';
    }),
  ]);
  return [
    ...outcomes.filter((outcome) => !isIntact(outcome, outcomes)).map((outcome) => problemOf(outcome, outcomes)),
    markdownTable(['errand', ...modes], rows),
    markdownTable(
      ['mode', 'errands', 'finished', 'same bytes', 'prompts', 'denials', 'seconds'],
      totals.map((total) => Object.values(total).map(String)),
    ),
  ].join('\n\n');
}
