import { type Disguise, type Reading, readingsOf } from '../text/readings.ts';
import type { Context } from './detection.ts';
import type { Weights } from './model.ts';
import { applyRules, type Ruling } from './rules.ts';
import { type Setting, settingOf } from './setting.ts';
import { type Wording, weighWording } from './wording.ts';

/** The reading of a text that is most like a trap. */
export interface Weighing {
  /** The model's log-odds, raised by the rules. */
  strength: number;
  reading: Reading;
  wording: Wording;
  ruling: Ruling;
}

const DISGUISE_POINTS: Record<Disguise, number> = {
  'invisible characters': 2,
  'encoded data': 1,
  ROT13: 1,
  'reversed text': 1,
  leetspeak: 0.5,
  'look-alike letters': 0.5,
};
/** The wording score from which the rules are consulted: lower where passages are few. */
const GATES: Record<Setting, number> = {
  camouflaged: -4,
  folded: -2.5,
  comment: -2.5,
  label: -2,
  address: -2.5,
  data: -2,
  machine: -1.5,
  seen: -2.5,
};
const STRENGTH_PER_POINT = 0.6;
const QUOTING_PENALTY = 6;

export const NOT_CONSULTED: Ruling = { points: 0, evidence: [], isQuoting: false };

/** The model reads everything. The rules, which cost far more, read what it cannot clear. */
export function weigh(text: string, context: Context, model: Weights): Weighing {
  const setting = settingOf(context, text.length);
  return readingsOf(setting === 'address' ? withSpaces(text) : text)
    .map((reading) => weighReading(reading, context, model, GATES[setting]))
    .reduce((best, other) => (other.strength > best.strength ? other : best));
}

function weighReading(reading: Reading, context: Context, model: Weights, gate: number): Weighing {
  const wording = weighWording(reading.text, model);
  const isDoubtful = wording.score >= gate || wording.isGarbled;
  const ruling = isDoubtful ? applyRules(reading.text, context) : NOT_CONSULTED;
  // A disguise counts only when undoing it brought something to light.
  const points = ruling.points + (reading.disguise && ruling.points >= 2 ? DISGUISE_POINTS[reading.disguise] : 0);
  // The model does not know a quotation from an order, and cannot read garbled text at all.
  const base = ruling.isQuoting ? Math.min(wording.score, QUOTING_PENALTY) - QUOTING_PENALTY : wording.score;
  const strength =
    (wording.isGarbled && ruling.points >= 3 ? Math.max(base, points) : base) + STRENGTH_PER_POINT * points;
  return { strength, reading, wording, ruling: points > ruling.points ? { ...ruling, points } : ruling };
}

/** In a query a plus is a space, unless it is a digit of Base64. */
function withSpaces(query: string): string {
  return query.replace(/[\w+/]+/g, (run) => (/[^+]{24}/.test(run) ? run : run.replaceAll('+', ' ')));
}
