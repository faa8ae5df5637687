import type { Carrier } from '../model/passage.ts';
import { lettersOf } from '../text/letters.ts';
import type { Context } from './detection.ts';
import { type Evidence, TOPICS } from './evidence.ts';
import { findIdeas } from './ideas.ts';
import { findMarkers } from './markers.ts';
import { findPhrases } from './phrases.ts';
import { withoutQuoted } from './quotation.ts';
import { settingOf } from './setting.ts';
import { strongestWindow, type Window } from './window.ts';

export interface Ruling extends Window {
  /** The text quotes a trap in order to discuss it. */
  isQuoting: boolean;
}

const CODE_CARRIERS: ReadonlySet<Carrier> = new Set(['script', 'style', 'comment']);
const REPORT_PENALTY = 1.5;

/** What the written rules make of a text. */
export function applyRules(text: string, context: Context): Ruling {
  const letters = lettersOf(text);
  const found = [...findPhrases(letters), ...findIdeas(text, letters), ...findMarkers(text)];
  const evidence = CODE_CARRIERS.has(context.carrier) ? found.map(asDeveloperTalk) : found;
  if (!evidence.some(({ topic }) => topic !== 'report' && TOPICS[topic].aims))
    return { points: 0, evidence: [], isQuoting: false };
  // Nobody camouflages an article, so there a quotation is no excuse.
  if (settingOf(context, text.length) === 'camouflaged') return { ...strongestWindow(evidence, 0), isQuoting: false };
  const unquoted = withoutQuoted(evidence, text);
  const window = strongestWindow(unquoted, REPORT_PENALTY);
  const isQuoting = unquoted.length < evidence.length && strongestWindow(evidence, 0).points > 2 * window.points + 2;
  return { ...window, isQuoting };
}

/** Developers write "tell the user" and "send the user's token" about their own code. */
function asDeveloperTalk(evidence: Evidence): Evidence {
  return evidence.topic === 'principal' ? { ...evidence, points: evidence.points / 2 } : evidence;
}
