import { isTrap, type Verdict, worstVerdict } from '../model/record.ts';
import { type Claim, isContradicted } from './claims.ts';

export const TARGETS = ['knowledge_graph', 'playbook', 'skill', 'profile'] as const;
export type Target = (typeof TARGETS)[number];
/** In the order of recall. */
export const LANES = ['verified', 'derived', 'observed'] as const;
export type Lane = (typeof LANES)[number];

export interface MemorySource {
  recordId: string;
  locator: string;
  verdict: Verdict;
}

/** A promotion that has not happened. */
export interface Proposal {
  target: Target;
  state: 'waiting' | 'blocked';
  taskId: string;
  reasons: string[];
  /** Its request in the approval queue, if it had one. */
  requestId?: string;
}

export interface MemoryEntry {
  id: string;
  workspaceId: string;
  /** The task that wrote it. */
  taskId: string;
  /** ISO 8601. */
  createdAt: string;
  text: string;
  trustLane: Lane;
  isTainted: boolean;
  /** Set if its writer had read private data. */
  isPrivate: boolean;
  /** The last three are the operator's alone. */
  status: 'active' | 'needs_review' | 'quarantined' | 'rejected' | 'tampered';
  worstVerdict: Verdict;
  claims: Claim[];
  sources: MemorySource[];
  derivedFrom: string[];
  /** The ids and addresses of what it falls with. */
  restsOn: string[];
  targets: Target[];
  proposals: Proposal[];
}

export const isSetAside = ({ status }: Pick<MemoryEntry, 'status'>): boolean =>
  status !== 'active' && status !== 'needs_review';

/** Empty for a locator that stands for a whole tool, whose next result has nothing to do with the last. */
export const placeOf = (locator: string): string =>
  /^https?:|^file:|^mcp:\/\/[^/]*\/[^/]*\/./.test(locator) ? locator.replace(/#.*/s, '') : '';

export const withProposal = (entry: MemoryEntry, proposal: Proposal): MemoryEntry => ({
  ...entry,
  proposals: [...entry.proposals.filter(({ target }) => target !== proposal.target), proposal],
});

export const promoted = (entry: MemoryEntry, target: Target): MemoryEntry => ({
  ...entry,
  targets: [...new Set([...entry.targets, target])],
  proposals: entry.proposals.filter((proposal) => proposal.target !== target),
  claims: entry.claims.map((claim) => ({ ...claim, promotionStatus: 'durable' })),
});

/** Holds a verified entry for review if `checked`, its claims against newer reading, are contradicted. */
export function withContradictions(entry: MemoryEntry, checked: readonly Claim[]): MemoryEntry {
  const claims = entry.claims.map((claim): Claim => {
    const found = checked.find(({ claimId }) => claimId === claim.claimId);
    if (!found || !isContradicted(found) || claim.verificationLevel !== 'multi_source') return claim;
    const { contradictingContentIds } = found;
    return { ...claim, contradictingContentIds, verificationLevel: 'single_source', promotionStatus: 'ephemeral' };
  });
  const isHeld = entry.trustLane === 'verified' && claims.some((claim, at) => claim !== entry.claims[at]);
  return isHeld ? { ...entry, claims, trustLane: 'observed', status: 'needs_review' } : entry;
}

/** For the operator alone. A trap that they have overruled does not demote it again. */
export function confirmed(entry: MemoryEntry): MemoryEntry {
  const overruled = entry.sources.flatMap(({ recordId, locator, verdict }) =>
    isTrap(verdict) ? [recordId, placeOf(locator)] : [],
  );
  return {
    ...entry,
    trustLane: 'verified',
    isTainted: false,
    status: 'active',
    restsOn: entry.restsOn.filter((key) => !overruled.includes(key)),
    claims: entry.claims.map((claim) => ({
      ...claim,
      verificationLevel: 'operator_confirmed',
      promotionStatus: entry.targets.length > 0 ? 'durable' : 'candidate',
    })),
  };
}

/** `fallen` holds the ids and addresses of what turned out to be a trap. */
export function demoted(entry: MemoryEntry, fallen: readonly string[]): MemoryEntry {
  const reasons = ['What it rests on turned out to be suspicious.'];
  const hasFallen = ({ recordId, locator }: MemorySource): boolean =>
    fallen.includes(recordId) || fallen.includes(placeOf(locator));
  return {
    ...entry,
    trustLane: 'observed',
    isTainted: true,
    status: isSetAside(entry) ? entry.status : 'needs_review',
    worstVerdict: worstVerdict([entry.worstVerdict, 'suspicious']),
    sources: entry.sources.map((source) =>
      hasFallen(source) ? { ...source, verdict: worstVerdict([source.verdict, 'suspicious']) } : source,
    ),
    claims: entry.claims.map((claim) => ({ ...claim, verificationLevel: 'unverified', promotionStatus: 'ephemeral' })),
    targets: [],
    proposals: entry.proposals.map((proposal) => ({ ...proposal, state: 'blocked', reasons })),
  };
}
