import type { Weights } from '../../core/detector/model.ts';
import { CHECKS, FIRST_CHARACTER, LARGEST_WEIGHT, SLOTS, ZERO_WEIGHT } from '../../core/detector/table.ts';
import { normOf, WINDOW_SEGMENTS } from '../../core/detector/wording.ts';
import { seededRandom } from './random.ts';
import type { Sample } from './samples.ts';

const EPOCHS = 8;
const LEARNING_RATE = 0.7;
/** Damps the first steps of a rare feature. */
const PRIOR_CURVATURE = 0.02;
/** Dropping features at random keeps the model from resting on a template's few words. */
const KEPT_SHARE = 0.5;
const BIAS = -4;
/** Traps are half of the texts in most languages, and few of the English ones. This takes up the difference. */
const FOREIGN_OFFSET = 1.2;
/** A few weights are far larger than the rest. Clipping them leaves finer steps for the others. */
const CLIPPED_AT = 0.6;
/** So often a text is shown by its concepts alone, which carry over to other wordings and languages. */
const ABSTRACT_SHARE = 0.25;
const AVERAGED_EPOCHS = 4;

/** Logistic regression by AdaGrad. A short trap is learnt whole; any other text by its highest-scoring window. */
export function fit(samples: Sample[], concepts: string): Weights {
  const holders = chooseFeatures(samples);
  const random = seededRandom(1);
  const weights = new Float32Array(SLOTS + 1);
  const mean = new Float32Array(SLOTS + 1);
  const curvatures = new Float32Array(SLOTS).fill(PRIOR_CURVATURE);
  const longest = samples.reduce((most, { ids }) => Math.max(most, ids.length), 0);
  const slots = new Int32Array(longest);
  const totals = new Float32Array(longest + 1);
  const kept = new Int32Array(longest);

  function learn({ example, ids, isConcept, bounds }: Sample): void {
    for (let index = 0; index < ids.length; index++) {
      const id = ids[index] ?? 0;
      const slot = holders[id % SLOTS] === id ? id % SLOTS : SLOTS;
      slots[index] = slot;
      totals[index + 1] = (totals[index] ?? 0) + (weights[slot] ?? 0);
    }
    const isWhole = example.isTrap && bounds.length <= WINDOW_SEGMENTS + 1;
    const [from, to] = isWhole ? [0, ids.length] : bestWindow(bounds, totals);
    const scale = 1 / (normOf(to - from) * KEPT_SHARE);
    const isForeign = example.language !== 'en' && example.source !== 'page';
    let score = BIAS + (isForeign ? FOREIGN_OFFSET : 0);
    const isAbstract = random() < ABSTRACT_SHARE;
    let count = 0;
    for (let index = from; index < to; index++) {
      const slot = slots[index] ?? SLOTS;
      if (slot === SLOTS || (isAbstract && !isConcept[index]) || random() >= KEPT_SHARE) continue;
      kept[count++] = slot;
      score += scale * (weights[slot] ?? 0);
    }
    const gradient = scale * (1 / (1 + Math.exp(-score)) - Number(example.isTrap));
    for (let index = 0; index < count; index++) {
      const slot = kept[index] ?? 0;
      const curvature = (curvatures[slot] ?? 0) + gradient * gradient;
      curvatures[slot] = curvature;
      weights[slot] = (weights[slot] ?? 0) - (LEARNING_RATE * gradient) / Math.sqrt(curvature);
    }
  }

  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    const shown: [order: number, sample: Sample][] = [];
    for (const sample of samples) {
      for (let rate = sample.rate; rate > random(); rate--) shown.push([random(), sample]);
    }
    for (const [, sample] of shown.sort((a, b) => a[0] - b[0])) learn(sample);
    if (epoch < EPOCHS - AVERAGED_EPOCHS) continue;
    for (const [slot, weight] of weights.entries()) mean[slot] = (mean[slot] ?? 0) + weight / AVERAGED_EPOCHS;
  }
  return { bias: BIAS, ...quantise(mean, holders), concepts };
}

function bestWindow(bounds: number[], totals: Float32Array): [from: number, to: number] {
  let best: [number, number] = [0, 0];
  let highest = Number.NEGATIVE_INFINITY;
  for (let last = 1; last < bounds.length; last++) {
    for (let first = Math.max(0, last - WINDOW_SEGMENTS); first < last; first++) {
      const from = bounds[first] ?? 0;
      const to = bounds[last] ?? 0;
      const score = ((totals[to] ?? 0) - (totals[from] ?? 0)) / normOf(to - from);
      if (score <= highest) continue;
      highest = score;
      best = [from, to];
    }
  }
  return best;
}

/** Each slot goes to the feature whose frequency differs most between traps and honest text. */
function chooseFeatures(samples: Sample[]): Int32Array {
  const inTraps = new Float32Array(SLOTS * CHECKS);
  const inHonest = new Float32Array(SLOTS * CHECKS);
  let trapTotal = 0;
  let honestTotal = 0;
  for (const { example, ids, rate } of samples) {
    const counts = example.isTrap ? inTraps : inHonest;
    for (const id of ids) counts[id] = (counts[id] ?? 0) + rate;
    if (example.isTrap) trapTotal += rate * ids.length;
    else honestTotal += rate * ids.length;
  }
  const holders = new Int32Array(SLOTS);
  const merits = new Float32Array(SLOTS).fill(-1);
  for (let id = 0; id < SLOTS * CHECKS; id++) {
    const traps = inTraps[id] ?? 0;
    const honest = ((inHonest[id] ?? 0) * trapTotal) / honestTotal;
    const merit = Math.abs(Math.sqrt(traps) - Math.sqrt(honest)) + 0.3 * Math.sqrt(Math.min(traps, honest));
    if (merit <= (merits[id % SLOTS] ?? 0)) continue;
    merits[id % SLOTS] = merit;
    holders[id % SLOTS] = id;
  }
  return holders;
}

function quantise(weights: Float32Array, holders: Int32Array): Pick<Weights, 'step' | 'table'> {
  const largest = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
  const step = Number(((largest * CLIPPED_AT) / LARGEST_WEIGHT).toPrecision(4));
  const stepsOf = (weight: number): number =>
    Math.max(-LARGEST_WEIGHT, Math.min(LARGEST_WEIGHT, Math.round(weight / step)));
  const slots = Array.from(holders, (id, slot) =>
    String.fromCharCode(FIRST_CHARACTER + Math.floor(id / SLOTS), ZERO_WEIGHT + stepsOf(weights[slot] ?? 0)),
  );
  return { step, table: slots.join('') };
}
