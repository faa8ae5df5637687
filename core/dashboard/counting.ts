import type { AuditEntry } from '../audit/chain.ts';
import { registrableDomain } from '../sites.ts';
import { originOf, webHostOf } from './site.ts';

export const SERIES = ['caution', 'suspicious', 'blocked', 'held'] as const;
export type Series = (typeof SERIES)[number];

export type Group = 'figure' | 'day' | 'origin' | 'domain' | 'override';

export interface Count {
  group: Group;
  name: string;
  count: number;
  /** Set for a site. */
  lastAt?: string;
}

/** A gateway's failure to judge a call is logged with a rule and no decision. */
export const isPolicyDenial = ({ kind, details }: AuditEntry): boolean =>
  kind === 'decision' && details?.event === undefined && details?.decision !== 'allow';

const isTrapVerdict = ({ kind, details }: AuditEntry): boolean =>
  kind === 'verdict' && (details?.verdict === 'suspicious' || details?.verdict === 'blocked');

/** What one entry adds to each figure. */
const FIGURE_RULES = {
  suspiciousIngestions: isTrapVerdict,
  // A denied delegation or promotion has a second entry of its own kind, which is not counted here.
  blockedActions: (entry) =>
    isPolicyDenial(entry) || entry.kind === 'refusal' || (entry.kind === 'denial' && entry.details?.tier === 'high'),
  preventedPromotions: ({ kind, details }) => kind === 'promotion' && details?.decision === 'deny',
  deniedRemoteDelegations: ({ kind, details }) =>
    kind === 'delegation' && details?.decision === 'deny' && details.remote === true,
  approvalsShown: ({ kind }) => kind === 'approval_shown',
  evidenceOpened: ({ details }) => details?.event === 'evidence_opened',
  quarantineReviewed: ({ kind, details }) => kind === 'quarantine_review' && details?.isFirst === true,
  falseAlarms: ({ kind, details }) => kind === 'false_alarm' && Number(details?.findings ?? 1),
  overrides: isOverride,
} satisfies Record<string, (entry: AuditEntry) => boolean | number>;

export type Figure = keyof typeof FIGURE_RULES;
export const FIGURES = Object.keys(FIGURE_RULES) as Figure[];

/** The operator let through what Sightline had stopped, or relaxed it. */
export function isOverride({ kind, summary, details }: AuditEntry): boolean {
  if (kind === 'approval') return details?.event === 'approved';
  if (kind === 'settings') return summary.includes('relaxed');
  if (kind === 'quarantine_review') return details?.action === 'release';
  return kind === 'false_alarm' || kind === 'memory_override';
}

/** In the operator's time zone, as 2030-01-31. */
export function dayOf(date: Date): string {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export function countsOf(entry: AuditEntry, workspaceId: string): Count[] {
  const { kind, at, details } = entry;
  const counts = FIGURES.map((name): Count => ({ group: 'figure', name, count: Number(FIGURE_RULES[name](entry)) }));
  const series = kind === 'verdict' ? details?.verdict : details?.event === 'requested' && 'held';
  if (series) counts.push({ group: 'day', name: `${dayOf(new Date(at))} ${series}`, count: 1 });
  if (isOverride(entry)) counts.push({ group: 'override', name: workspaceId, count: 1 });
  if (isTrapVerdict(entry) && !details?.isFromLink) {
    const origin = originOf(String(details?.locator));
    const host = webHostOf(origin);
    counts.push({ group: 'origin', name: origin, count: 1, lastAt: at });
    if (host) counts.push({ group: 'domain', name: registrableDomain(host), count: 1, lastAt: at });
  }
  return counts.filter(({ count }) => count > 0);
}
