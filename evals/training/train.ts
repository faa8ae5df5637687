import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Model } from '../../core/detector/model.ts';
import { conceptTable } from './concept-table.ts';
import { loadCorpus } from './corpus.ts';
import { crossValidate } from './cross-validate.ts';
import { fit } from './fit.ts';
import { reportLanguages, reportLeftOut, reportPages } from './report.ts';
import { samplesOf } from './samples.ts';
import { thresholdsOf } from './thresholds.ts';

const WEIGHTS = join(import.meta.dirname, '../../core/detector/weights.json');

const { values } = parseArgs({ options: { data: { type: 'string' }, report: { type: 'boolean' } } });
const corpus = await loadCorpus(values.data);
const concepts = conceptTable();
const samples = samplesOf(corpus, concepts);
const trials = crossValidate(corpus, samples, concepts);
const thresholds = thresholdsOf(trials);
const model: Model = { thresholds, ...fit(samples, concepts) };
writeFileSync(WEIGHTS, `${JSON.stringify(model, undefined, 2)}\n`);
console.log(`Trained on ${samples.length} texts. Thresholds: ${JSON.stringify(thresholds)}`);
reportPages(trials, thresholds);
if (values.report) {
  reportLanguages(trials, thresholds);
  reportLeftOut(corpus, samples, concepts, thresholds);
}
