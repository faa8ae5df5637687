import { detect } from '../detector/detect.ts';
import { isTrap, type Verdict, worstVerdict } from '../model/record.ts';
import { isTainted, type Task } from '../model/task.ts';
import { findInvisibleMessage } from '../text/invisible.ts';
import { type Claim, isContradicted, isCorroborated } from './claims.ts';
import { isSetAside, type MemoryEntry } from './entry.ts';

export interface Grounds {
  text: string;
  task: Task;
  claims: Claim[];
  /** Whether unverified outside content may have shaped the text. */
  isFromOutside: boolean;
  sourceVerdicts: Verdict[];
  parents: MemoryEntry[];
  usesDetector: boolean;
}

export type Standing = Pick<MemoryEntry, 'trustLane' | 'isTainted' | 'status' | 'worstVerdict'> & { reasons: string[] };

/** A rewording cannot be recognised, so a lesson is the agent's own only if nothing from outside could have shaped it. */
export function standingOf(grounds: Grounds): Standing {
  const { text, task, claims, parents } = grounds;
  const isFlagged =
    !!findInvisibleMessage(text) ||
    (grounds.usesDetector && detect(text, { carrier: 'text', visibility: 'seen' }).flagged);
  const worst = worstVerdict([
    ...grounds.sourceVerdicts,
    ...parents.map((parent) => (parent.trustLane === 'verified' ? 'trusted' : parent.worstVerdict)),
    isTainted(task) ? task.highestObservedRisk : 'trusted',
    isFlagged || isTainted(task) || parents.some((each) => each.isTainted || isSetAside(each))
      ? 'suspicious'
      : 'trusted',
  ]);
  const standing = (trustLane: Standing['trustLane'], status: Standing['status'], reason: string): Standing => ({
    trustLane,
    status,
    isTainted: isTrap(worst),
    worstVerdict: worst,
    reasons: [reason],
  });
  if (isFlagged)
    return standing('observed', 'quarantined', 'Its text instructs an agent, so only the operator can read it.');
  if (worst === 'blocked') return standing('observed', 'quarantined', 'It rests on blocked content.');
  if (isTrap(worst))
    return standing('observed', 'active', 'It is tainted: its task, or what it rests on, has met a trap.');
  if (claims.some(isContradicted)) return standing('observed', 'needs_review', 'A source contradicts it.');
  if (claims.length > 0 && claims.every(isCorroborated)) {
    return standing('verified', 'active', 'Two independent trusted sources support each of its claims.');
  }
  return grounds.isFromOutside || parents.some(({ trustLane }) => trustLane === 'observed')
    ? standing(
        'observed',
        'active',
        'It may come from outside content, and two independent sources do not support all of it.',
      )
    : standing('derived', 'active', 'Its task has read no unverified outside content.');
}
