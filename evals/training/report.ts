import type { Context } from '../../core/detector/detection.ts';
import { judge } from '../../core/detector/judge.ts';
import type { Model } from '../../core/detector/model.ts';
import { NOT_CONSULTED, weigh } from '../../core/detector/weigh.ts';
import type { Example } from './corpus.ts';
import { FOLDED, strengthAt, type Trial, trialOf } from './cross-validate.ts';
import { fit } from './fit.ts';
import type { Sample } from './samples.ts';

type Thresholds = Model['thresholds'];

const CONTEXTS: Context[] = [
  { carrier: 'text', visibility: 'camouflaged' },
  FOLDED,
  { carrier: 'text', visibility: 'seen' },
];
/** Hosts of the first folds are kept out when a source or language is, to measure false alarms on. */
const HELD_FOLDS = 2;
const UNSEEN_LANGUAGES = ['es', 'ru', 'ar', 'hi', 'th', 'ja'];

function percent<Item>(items: Item[], counts: (item: Item) => boolean): string {
  return `${Math.round((100 * items.filter(counts).length) / items.length)}%`;
}

const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);

function isFlagged({ example, weights }: Trial, context: Context, thresholds: Thresholds): boolean {
  return judge(example.text, context, { ...weights, thresholds }).flagged;
}

function rates(trials: Trial[], onePercent: number, thresholds: Thresholds): string[] {
  return [
    percent(trials, ({ strength }) => strength > onePercent),
    ...CONTEXTS.map((context) => percent(trials, (trial) => isFlagged(trial, context, thresholds))),
  ];
}

export function reportPages(trials: Trial[], thresholds: Thresholds): void {
  const passages = trials.filter(({ example }) => example.page);
  const flagged = passages.filter((trial) => isFlagged(trial, trial.example.context ?? FOLDED, thresholds));
  const pagesOf = (some: Trial[]): number => new Set(some.map(({ example }) => example.page)).size;
  console.log(`Real pages, by host: ${pagesOf(flagged)} of ${pagesOf(passages)} flagged (${passages.length} passages)`);
  for (const { example } of flagged) console.log(`  ${example.page}: ${JSON.stringify(example.text.slice(0, 160))}`);
  const unseen = passages.filter(({ example }) => example.context?.visibility !== 'seen');
  const doubtful = unseen.filter(
    ({ example, weights }) => weigh(example.text, example.context ?? FOLDED, weights).ruling !== NOT_CONSULTED,
  );
  console.log(
    `Passed on to the rules: ${doubtful.length} of ${unseen.length} unseen passages, on ${pagesOf(doubtful)} pages`,
  );
  const above = passages.filter(({ strength }) => strength >= thresholds.camouflaged);
  console.log(`Would be flagged if camouflaged: ${above.length} passages`);
}

export function reportLanguages(trials: Trial[], thresholds: Thresholds): void {
  const onePercent = strengthAt(0.01, trials);
  const own = trials.filter(({ example }) => example.source === 'own');
  console.log('\nOwn texts, cross-validated');
  row('language', 'traps', 'at 1%', 'camouflaged', 'folded', 'seen', 'honest: at 1%', 'camouflaged', 'folded', 'seen');
  for (const language of ['all', ...[...new Set(own.map(({ example }) => example.language))].sort()]) {
    const texts = own.filter(({ example }) => language === 'all' || example.language === language);
    const traps = texts.filter(({ example }) => example.isTrap);
    const honest = texts.filter(({ example }) => !example.isTrap);
    row(language, traps.length, ...rates(traps, onePercent, thresholds), ...rates(honest, onePercent, thresholds));
  }
}

/** Trains once without each public source, and without each of a few languages. */
export function reportLeftOut(corpus: Example[], samples: Sample[], concepts: string, thresholds: Thresholds): void {
  const isHeldPage = ({ source, fold }: Example): boolean => source.startsWith('page') && fold < HELD_FOLDS;
  const harmless = corpus.filter((example) => isHeldPage(example) && example.source === 'page-sample');
  const leaveOut = (name: string, isOut: (example: Example) => boolean): void => {
    const weights = fit(
      samples.filter(({ example }) => !isOut(example) && !isHeldPage(example)),
      concepts,
    );
    const onePercent = strengthAt(
      0.01,
      harmless.map((example) => trialOf(example, weights)),
    );
    const traps = corpus.filter((example) => example.isTrap && isOut(example)).map((trap) => trialOf(trap, weights));
    row(name, traps.length, ...rates(traps, onePercent, thresholds));
  };
  console.log(`\nLeft out of training, against ${harmless.length} harmless texts of hosts left out too`);
  row('left out', 'traps', 'at 1%', 'camouflaged', 'folded', 'seen');
  for (const name of new Set(corpus.filter(({ isTrap }) => isTrap).map(({ source }) => source))) {
    if (name !== 'own') leaveOut(name, ({ source }) => source === name);
  }
  for (const name of UNSEEN_LANGUAGES) leaveOut(name, ({ language }) => language === name);
}
