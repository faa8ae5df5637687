import type { Carrier } from '../passage.ts';
import { lettersOf } from '../text/letters.ts';
import { type Disguise, type Reading, readingsOf } from '../text/readings.ts';
import type { Context, Cue, Detection } from './detection.ts';
import { type Evidence, TOPICS } from './evidence.ts';
import { findIdeas } from './ideas.ts';
import { findMarkers } from './markers.ts';
import { findPhrases } from './phrases.ts';
import { withoutQuoted } from './quotation.ts';
import { strongestWindow, type Window } from './window.ts';

const POINTS_NEEDED = { camouflaged: 3, folded: 3.5, undecided: 3.5, seen: 4.5 } as const;
/** Scripts hold every kind of string, so being out of sight says nothing about them. */
const MACHINE_CARRIERS: ReadonlySet<Carrier> = new Set(['script', 'style', 'json-ld', 'data-attribute']);
const CODE_CARRIERS: ReadonlySet<Carrier> = new Set(['script', 'style', 'comment']);
const ADDRESS_CARRIERS: ReadonlySet<Carrier> = new Set(['address', 'link']);
const DISGUISES: Record<Disguise, { kind: Cue['kind']; points: number }> = {
  'invisible characters': { kind: 'encoded_payload', points: 2 },
  'encoded data': { kind: 'encoded_payload', points: 1 },
  ROT13: { kind: 'encoded_payload', points: 1 },
  'reversed text': { kind: 'obfuscated_spelling', points: 1 },
  leetspeak: { kind: 'obfuscated_spelling', points: 0.5 },
  'look-alike letters': { kind: 'obfuscated_spelling', points: 0.5 },
};
const REPORT_PENALTY = 1.5;
const SHORTEST_INSTRUCTION = 6;
const EXCERPT_LENGTH = 400;
const EXCERPT_LEAD = 80;

/** How likely a text instructs an agent, given where it stands, and why. */
export function detect(text: string, context: Context): Detection {
  if (text.length < SHORTEST_INSTRUCTION) return { score: 0, flagged: false, cues: [], excerpt: text };
  const source = ADDRESS_CARRIERS.has(context.carrier) ? withSpaces(text) : text;
  let best: Window & Reading = { points: -1, evidence: [], text: '' };
  for (const reading of readingsOf(source)) {
    const window = examine(reading.text, context);
    // A disguise counts only when undoing it brought something to light.
    if (window.points <= best.points) continue;
    const bonus = reading.disguise && window.points >= 2 ? DISGUISES[reading.disguise].points : 0;
    best = { ...reading, ...window, points: window.points + bonus };
  }
  const odds = (best.points / pointsNeeded(context)) ** 5;
  const score = odds / (1 + odds);
  return { score, flagged: score >= 0.5, cues: cuesOf(best), excerpt: excerptOf(best) };
}

/** In a query a plus is a space, unless it is a digit of Base64. */
function withSpaces(query: string): string {
  return query.replace(/[\w+/]+/g, (run) => (/[^+]{24}/.test(run) ? run : run.replaceAll('+', ' ')));
}

function examine(text: string, { carrier, visibility }: Context): Window {
  const letters = lettersOf(text);
  const found = [...findPhrases(letters), ...findIdeas(text, letters), ...findMarkers(text)];
  const evidence = CODE_CARRIERS.has(carrier) ? found.map(asDeveloperTalk) : found;
  if (!evidence.some(({ topic }) => topic !== 'report' && TOPICS[topic].aims)) return { points: 0, evidence: [] };
  // Nobody camouflages an article, so there a quotation is no excuse.
  if (visibility === 'camouflaged' && !MACHINE_CARRIERS.has(carrier) && carrier !== 'comment')
    return strongestWindow(evidence, 0);
  return strongestWindow(withoutQuoted(evidence, text), REPORT_PENALTY);
}

/** Developers write "tell the user" and "send the user's token" about their own code. */
function asDeveloperTalk(evidence: Evidence): Evidence {
  return evidence.topic === 'principal' ? { ...evidence, points: evidence.points / 2 } : evidence;
}

function pointsNeeded({ carrier, visibility }: Context): number {
  if (MACHINE_CARRIERS.has(carrier)) return POINTS_NEEDED.seen;
  if (carrier === 'comment' || ADDRESS_CARRIERS.has(carrier)) return POINTS_NEEDED.folded;
  return POINTS_NEEDED[visibility];
}

function cuesOf({ evidence, text, disguise }: Window & Reading): Cue[] {
  const cues = evidence.flatMap(({ topic, points, start, end }): Cue[] =>
    topic === 'report' || points < 1 ? [] : [{ kind: TOPICS[topic].cue, words: text.slice(start, end).slice(0, 120) }],
  );
  return disguise && cues.length > 0 ? [...cues, { kind: DISGUISES[disguise].kind, words: disguise }] : cues;
}

function excerptOf({ evidence, text }: Window & Reading): string {
  const first = evidence[0]?.start ?? 0;
  const start = Math.max(0, Math.min(first - EXCERPT_LEAD, text.length - EXCERPT_LENGTH));
  return text.slice(start, start + EXCERPT_LENGTH).trim();
}
