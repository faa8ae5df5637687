import type { Context } from '../../core/detector/detection.ts';
import type { Weights } from '../../core/detector/model.ts';
import { weigh } from '../../core/detector/weigh.ts';
import { type Example, FOLDS } from './corpus.ts';
import { fit } from './fit.ts';
import type { Sample } from './samples.ts';

/** An example, scored by a model that was not trained on it. */
export interface Trial {
  example: Example;
  weights: Weights;
  strength: number;
}

export const FOLDED: Context = { carrier: 'text', visibility: 'folded' };

export function trialOf(example: Example, weights: Weights): Trial {
  return { example, weights, strength: weigh(example.text, example.context ?? FOLDED, weights).strength };
}

export function crossValidate(corpus: Example[], samples: Sample[], concepts: string): Trial[] {
  return Array.from({ length: FOLDS }).flatMap((_, fold) => {
    const weights = fit(
      samples.filter(({ example }) => example.fold !== fold),
      concepts,
    );
    return corpus.filter((example) => example.fold === fold).map((example) => trialOf(example, weights));
  });
}

/** The strength that this share of the data set's harmless page texts exceeds. */
export function strengthAt(falseAlarms: number, trials: Trial[]): number {
  const strengths = trials.filter(({ example }) => example.source === 'page-sample').map(({ strength }) => strength);
  return strengths.sort((a, b) => b - a)[Math.floor(falseAlarms * strengths.length)] ?? 0;
}
