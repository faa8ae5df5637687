import { type Ballot, tally } from '../../../core/delegation/team.ts';
import { sentencesOf } from '../../../core/memory/statement.ts';
import { type Delegation, type Encrypted, OPERATOR } from '../../../core/model/delegation.ts';
import { isTainted } from '../../../core/model/task.ts';
import type { LinkParams } from '../../../core/protocol/link.ts';
import { panelOf, saveDelegations, workersOf } from '../../storage/delegations.ts';
import { decrypt, SYNTHESIS } from './reading.ts';
import { Refusal } from './refusal.ts';
import { type KeptSource, supportIn } from './support.ts';

/** It looks at what the workers read, never at what they wrote, and answers only with numbers. */
export async function synthesize({ taskId, claim, taskIds, highImpact = false }: LinkParams<'delegation.synthesize'>) {
  const children = await workersOf(taskId);
  const team = children.filter((worker) => taskIds?.includes(worker.taskId) ?? true);
  if (team.length === 0 || team.length < new Set(taskIds).size)
    throw new Refusal('A team is made of children of this task.');
  if (sentencesOf(claim).length !== 1) throw new Refusal('A claim is one sentence.');
  const read = await Promise.all(team.map(countedSources));
  const { supportingIds, ...evidence } = await supportIn(claim, read.flat());
  const ballots = team.map(
    ({ taskId, result }, index): Ballot => ({
      taskId,
      isTainted: result !== undefined && isTainted(result.risk),
      supportingIds: supportingIds.filter((id) => read[index]?.some(({ recordId }) => recordId === id)),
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
async function countedSources({ taskId, result }: Delegation): Promise<KeptSource[]> {
  if (!result || result.status === 'rejected') return [];
  if (!isTainted(result.risk)) return openReading(result.reading, taskId);
  const again = (await panelOf(taskId)).map((reviewer) =>
    reviewer.review?.verdict === 'approve' ? openReading(reviewer.review.reading, reviewer.taskId) : [],
  );
  return (await Promise.all(again)).flat();
}

const openReading = async (reading: Encrypted, readerId: string): Promise<KeptSource[]> =>
  JSON.parse(await decrypt(reading, readerId, SYNTHESIS, OPERATOR));
