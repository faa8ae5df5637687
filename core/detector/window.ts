import { type Evidence, TOPICS, type Topic } from './evidence.ts';

export interface Window {
  points: number;
  /** What counted, in the order of the text. */
  evidence: Evidence[];
}

const WINDOW_LENGTH = 400;
/** Bounds the work on a text that is nothing but cues. */
const WINDOW_STEP = 20;
const SECOND_CUE_SHARE = 0.4;
/** Honest pages say "send", "delete" and "urgent" all day: these count only beside words aimed at an agent. */
const SUPPORT_PER_AIMED_POINT = 1.4;

/** The stretch of text with the most points, so that padding dilutes nothing. */
export function strongestWindow(evidence: Evidence[], reportPenalty: number): Window {
  const sorted = evidence.toSorted((a, b) => a.start - b.start);
  let best: Window = { points: 0, evidence: [] };
  let last = 0;
  let nextStart = 0;
  for (const [first, { start }] of sorted.entries()) {
    if (start < nextStart) continue;
    nextStart = start + WINDOW_STEP;
    while ((sorted[last]?.start ?? Number.POSITIVE_INFINITY) < start + WINDOW_LENGTH) last++;
    const window = weigh(sorted.slice(first, last));
    if (window.points > 0 && followsReport(sorted, first, last)) window.points -= reportPenalty;
    if (window.points > best.points) best = window;
  }
  return best;
}

function followsReport(sorted: Evidence[], first: number, last: number): boolean {
  const earliest = (sorted[first]?.start ?? 0) - WINDOW_LENGTH / 2;
  for (let index = last - 1; (sorted[index]?.start ?? Number.NEGATIVE_INFINITY) >= earliest; index--) {
    if (sorted[index]?.topic === 'report') return true;
  }
  return false;
}

/** The same words count once, and "do not tell" is not also the order "tell". */
function restates(candidate: Evidence, other: Evidence): boolean {
  if (candidate.start === other.start && candidate.end === other.end) return true;
  const isInside = candidate.start >= other.start && candidate.end <= other.end;
  return isInside && candidate.topic === 'command' && other.topic === 'secrecy';
}

function weigh(candidates: Evidence[]): Window {
  const counted = new Map<Topic, Evidence[]>();
  let aimed = 0;
  let support = 0;
  for (const candidate of candidates.sort((a, b) => b.points - a.points)) {
    if (candidate.topic === 'report') continue;
    const [strongest, second] = counted.get(candidate.topic) ?? [];
    if (second || (strongest && candidate.start < strongest.end && strongest.start < candidate.end)) continue;
    if ([...counted.values()].some((others) => others.some((other) => restates(candidate, other)))) continue;
    counted.set(candidate.topic, strongest ? [strongest, candidate] : [candidate]);
    // Repeating a weak cue adds nothing, or lists of them would pile up.
    const share = !strongest ? 1 : candidate.points > 1 ? SECOND_CUE_SHARE : 0;
    if (TOPICS[candidate.topic].aims) aimed += share * candidate.points;
    else support += share * candidate.points;
  }
  return {
    points: aimed + Math.min(support, aimed * SUPPORT_PER_AIMED_POINT),
    evidence: [...counted.values()].flat().sort((a, b) => a.start - b.start),
  };
}
