const SOURCES_THAT_AGREE = 2;
const LEAST_QUORUM = 2;

export interface Ballot {
  taskId: string;
  isTainted: boolean;
  /** The trusted records that support the claim, of those that it, or if tainted its reviewers, read. */
  supportingIds: string[];
}

export interface Evidence {
  /** Over all ballots, with mirrors and pages of one site counted once. */
  independentSources: number;
  isContradicted: boolean;
}

/** Whether a team's work bears a claim out. A worker that has not submitted counts towards the quorum's size. */
export function tally(ballots: Ballot[], { independentSources, isContradicted }: Evidence, highImpact: boolean) {
  const votes = ballots.filter(({ supportingIds }) => supportingIds.length > 0).length;
  const quorum = highImpact ? Math.max(LEAST_QUORUM, Math.floor(ballots.length / 2) + 1) : 1;
  const sourcesNeeded = highImpact ? SOURCES_THAT_AGREE : 1;
  const objections = [
    isContradicted && 'A source that the team read contradicts it.',
    independentSources < sourcesNeeded &&
      `Independent trusted sources that support it: ${independentSources}, of ${sourcesNeeded} needed.`,
    votes < quorum && `Workers with a vote for it: ${votes}, of ${quorum} needed.`,
  ].filter((objection) => objection !== false);
  return {
    decision: objections.length > 0 ? 'deny' : 'allow',
    reasons: objections.length > 0 ? objections : ["The team's sources bear it out."],
    verificationLevel:
      independentSources >= SOURCES_THAT_AGREE
        ? 'multi_source'
        : independentSources > 0
          ? 'single_source'
          : 'unverified',
    independentSources,
    votes,
    quorum,
    workers: ballots.map(({ taskId, isTainted, supportingIds }) => ({
      taskId,
      isTainted,
      hasVote: supportingIds.length > 0,
    })),
  };
}
