import type { AuditEntry } from '../audit/chain.ts';
import { isPolicyDenial } from './counting.ts';
import { originOf } from './site.ts';
import type { Moment } from './views.ts';

type Heading = [label: string, tone: Moment['tone']];

/** How a request can end. */
export const ENDINGS: Record<string, Heading> = {
  approved: ['Approved', 'trusted'],
  denied: ['Denied', 'suspicious'],
  timed_out: ['Timed out', 'caution'],
  limited: ['Denied', 'suspicious'],
  withdrawn: ['Withdrawn', 'neutral'],
  lifted: ['Judged again', 'neutral'],
};

const ending = ({ details }: AuditEntry): Heading | undefined => ENDINGS[String(details?.event)];

const HEADINGS: Record<string, (entry: AuditEntry) => Heading | undefined> = {
  task: () => ['Task', 'neutral'],
  caution: () => ['Caution', 'caution'],
  taint: ({ details }) => (details?.verdict === 'blocked' ? ['Blocked', 'blocked'] : ['Suspicious', 'suspicious']),
  taint_lifted: () => ['Taint lifted', 'trusted'],
  decision(entry) {
    const { event, effect } = entry.details ?? {};
    if (!isPolicyDenial(entry)) return event === 'requested' ? ['Held', 'caution'] : ending(entry);
    if (effect === 'promote') return ['Promotion denied', 'suspicious'];
    // Its entry of the kind `delegation` tells it.
    return effect === 'delegate' ? undefined : ['Denied', 'suspicious'];
  },
  approval: ending,
  denial: ending,
  refusal: () => ['Denied', 'suspicious'],
  cap: () => ['Stopped', 'caution'],
  delegation: ({ details }) =>
    details?.decision === 'deny' ? ['Delegation denied', 'suspicious'] : ['Delegated', 'neutral'],
  result_promotion: () => ['Result judged', 'neutral'],
  // A denial by policy is told by its entry of the kind `decision`, which gives the reason.
  promotion: ({ details }) =>
    details?.decision === 'deny' && details.byOperator ? ['Promotion denied', 'suspicious'] : undefined,
};

export const TIMELINE_KINDS = Object.keys(HEADINGS);
const ABOUT_A_RECORD = ['caution', 'taint', 'taint_lifted'];

const textOf = (value: unknown): string | undefined => (typeof value === 'string' && value !== '' ? value : undefined);

export function momentOf(entry: AuditEntry): Moment | undefined {
  const { sequence, at, kind, summary, taskId, subjectId, details = {} } = entry;
  const heading = HEADINGS[kind]?.(entry);
  if (!heading) return undefined;
  const locator = textOf(details.locator);
  return {
    ...{ sequence, at, summary, taskId, label: heading[0], tone: heading[1] },
    site: locator ? originOf(locator) : textOf(details.host),
    rule: textOf(details.rule),
    reason: textOf(details.reason),
    isAboutContent: ABOUT_A_RECORD.includes(kind),
    recordId: ABOUT_A_RECORD.includes(kind) ? subjectId : undefined,
  };
}
