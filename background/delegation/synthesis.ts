import type { Delegation } from '../../core/delegation/delegation.ts';
import { type Ballot, tally } from '../../core/delegation/team.ts';
import type { LinkParams } from '../../core/link.ts';
import { isTainted } from '../../core/task/task.ts';
import { Refusal } from './refusal.ts';
import { panelOf, saveDelegations, workersOf } from './store.ts';
import { supportIn } from './support.ts';

/** It looks at what the workers read, never at what they wrote, and answers only with numbers. */
export async function synthesize({ taskId, claim, taskIds, highImpact = false }: LinkParams<'delegation.synthesize'>) {
  const children = await workersOf(taskId);
  const team = children.filter((worker) => taskIds?.includes(worker.taskId) ?? true);
  if (team.length === 0 || team.length < new Set(taskIds).size)
    throw new Refusal('A team is made of children of this task.');
  const read = await Promise.all(team.map(countedRecordIds));
  const { supportingIds, ...evidence } = await supportIn(claim, [...new Set(read.flat())]);
  const ballots = team.map(
    ({ taskId, result }, index): Ballot => ({
      taskId,
      isTainted: result !== undefined && isTainted(result.risk),
      supportingIds: supportingIds.filter((id) => read[index]?.includes(id)),
    }),
  );
  const answer = tally(ballots, evidence, highImpact);
  const { decision, votes, quorum, independentSources } = answer;
  const details = { decision, votes, quorum, independentSources, highImpact };
  await saveDelegations(
    [],
    [{ kind: 'synthesis', taskId, summary: `A team's claim was weighed. ${answer.reasons[0]}`, details }],
  );
  return answer;
}

/** A trap may have chosen what a tainted worker read, so only what its approving reviewers read again counts. */
async function countedRecordIds({ taskId, result }: Delegation): Promise<string[]> {
  if (!result || result.status === 'rejected') return [];
  if (!isTainted(result.risk)) return result.recordIds;
  return (await panelOf(taskId)).flatMap(({ review }) => (review?.verdict === 'approve' ? review.recordIds : []));
}
