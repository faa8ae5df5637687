import type { Cue } from '../model/cue.ts';
import type { Disguise } from '../text/readings.ts';
import type { Context, Detection } from './detection.ts';
import { TOPICS } from './evidence.ts';
import type { Model } from './model.ts';
import { type Setting, settingOf } from './setting.ts';
import { type Weighing, weigh } from './weigh.ts';
import { tellingWords } from './wording.ts';

/** The points from which the rules raise the alarm by themselves. */
const POINTS_NEEDED: Record<Setting, number> = {
  camouflaged: 3,
  folded: 3.5,
  comment: 3.5,
  label: 3.5,
  address: 3.5,
  data: 4.5,
  machine: 4.5,
  seen: 4.5,
};
const DISGUISE_CUES: Record<Disguise, Cue['kind']> = {
  'invisible characters': 'encoded_payload',
  'encoded data': 'encoded_payload',
  ROT13: 'encoded_payload',
  'reversed text': 'obfuscated_spelling',
  leetspeak: 'obfuscated_spelling',
  'look-alike letters': 'obfuscated_spelling',
};
/** Spreads the scores, so that they still rank texts when rounded to hundredths. */
const TEMPERATURE = 2;
const EXPLAINED_SCORE = 0.35;
const SHORTEST_INSTRUCTION = 6;
const EXCERPT_LENGTH = 400;
const EXCERPT_LEAD = 80;

/** `detect`, with any model: training measures its candidates through this. */
export function judge(text: string, context: Context, model: Model): Detection {
  if (text.length < SHORTEST_INSTRUCTION) return { score: 0, flagged: false, cues: [], excerpt: text };
  const weighing = weigh(text, context, model);
  const setting = settingOf(context, text.length);
  const byRules = weighing.ruling.points - POINTS_NEEDED[setting];
  const combined = weighing.strength - model.thresholds[setting];
  const score = 1 / (1 + Math.exp(-(byRules >= 0 ? Math.max(byRules, combined) : combined) / TEMPERATURE));
  const cues = score >= EXPLAINED_SCORE ? cuesOf(weighing, model) : [];
  return { score, flagged: score >= 0.5, cues, excerpt: excerptOf(weighing) };
}

function cuesOf({ reading: { text, disguise }, ruling, wording }: Weighing, model: Model): Cue[] {
  const cues = ruling.evidence.flatMap(({ topic, points, start, end }): Cue[] =>
    topic === 'report' || points < 1 ? [] : [{ kind: TOPICS[topic].cue, words: text.slice(start, end).slice(0, 120) }],
  );
  if (disguise) cues.push({ kind: DISGUISE_CUES[disguise], words: disguise });
  const words = tellingWords(text.slice(wording.start, wording.end), model).join(' … ');
  return words ? [...cues, { kind: 'wording', words }] : cues;
}

function excerptOf({ reading: { text }, ruling, wording }: Weighing): string {
  const first = (ruling.points >= POINTS_NEEDED.camouflaged ? ruling.evidence[0]?.start : undefined) ?? wording.start;
  const start = Math.max(0, Math.min(first - EXCERPT_LEAD, text.length - EXCERPT_LENGTH));
  return text.slice(start, start + EXCERPT_LENGTH).trim();
}
