import { hasReadOnlyChildren, narrowTools } from '../../../core/delegation/scope.ts';
import { hashOfToken, newToken } from '../../../core/delegation/token.ts';
import { type Field, ownAction } from '../../../core/model/action.ts';
import type { Delegation, Role } from '../../../core/model/delegation.ts';
import { isTainted } from '../../../core/model/task.ts';
import { objectionsTo } from '../../../core/policy/team/tool-rules.ts';
import type { LinkParams } from '../../../core/protocol/link.ts';
import { maskSecrets } from '../../../core/secrets.ts';
import { authorize } from '../../decisions/authorize.ts';
import { toolRulesOf } from '../../decisions/engines/tool-policy.ts';
import { evaluate } from '../../decisions/evaluate.ts';
import { speaksForUser } from '../../guards/tools/calls.ts';
import { saveDelegations, workersOf } from '../../storage/delegations.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { limitOf, stopIfOver } from '../../tasks/caps.ts';
import { stateOf, taskById } from '../../tasks/tasks.ts';

type Request = LinkParams<'delegation.create'>;

export async function createChild(request: Request): Promise<Record<string, unknown>> {
  const { taskId, description, remote: isRemote = false } = request;
  const outcome = await judgeDelegation(request);
  if (outcome.decision === 'wait') return outcome;
  const entry = (summary: string, more = {}) => ({
    kind: 'delegation',
    taskId,
    summary,
    details: { decision: outcome.decision, remote: isRemote, ...more },
  });
  if (outcome.decision === 'deny') {
    await saveDelegations([], [entry(`A delegation was denied: ${outcome.reasons[0]}`)]);
    return outcome;
  }
  const { task } = stateOf(taskId);
  const [worker, token] = withToken({
    taskId: crypto.randomUUID(),
    parentId: taskId,
    workspaceId: task.workspaceId,
    role: 'worker',
    description: maskSecrets(description),
    isDescriptionTrusted: speaksForUser(task),
    isRemote,
    tools: narrowTools(task.tools, request.tools),
    createdAt: new Date().toISOString(),
  });
  const reviewer = withToken(beside(worker, 'reviewer'));
  // Whoever holds the token chooses the agent, which a task that has met a trap must not.
  const judge = settingsOf(task).agentJudges && !isTainted(task) ? withToken(beside(worker, 'judge')) : undefined;
  const created = { ...entry('A child task was created.', { childId: worker.taskId }), subjectId: worker.taskId };
  await saveDelegations([worker, reviewer[0], ...(judge ? [judge[0]] : [])], [created]);
  const isReadOnly = hasReadOnlyChildren(task);
  return {
    decision: 'allow',
    reasons: [
      'The child was created.',
      ...(isReadOnly ? ['It may only read, since this task has met a trap.'] : []),
      ...((request.tools?.length ?? 0) > (worker.tools?.length ?? 0) ? ['Tools that you lack were left out.'] : []),
    ],
    taskId: worker.taskId,
    token,
    isReadOnly,
    reviewers: [invitationOf(reviewer)],
    judge: judge ? invitationOf(judge) : { role: 'operator' },
  };
}

async function judgeDelegation({ taskId, description, remote = false, tools }: Request) {
  const atWork = (await workersOf(taskId)).filter(
    (worker) => !worker.result && (!worker.joinedAt || taskById(worker.taskId)),
  );
  const { task } = stateOf(taskId);
  const fields: Field[] = [{ name: 'description', value: description, role: 'content' }];
  if (tools) fields.push({ name: 'tools', value: tools.map(({ tool }) => tool).join(', '), role: 'content' });
  const action = ownAction('task_delegate', 'delegate', {
    fields,
    isRemote: remote,
    tool: { isPublicSink: remote, concerns: [] },
  });
  const objections = objectionsTo({ description, remote }, toolRulesOf(task, action.via), task.instruction);
  const counts = [
    ['maxDelegationDepth', (task.depth ?? 0) + 1],
    ['maxTeamSize', atWork.length + 1],
  ] as const;
  const over = counts.find(([cap, count]) => count > limitOf(task, cap));
  // A delegation that is denied anyway does not stop the run.
  if (over && (await evaluate({ taskId, action, objections })).decision.decision !== 'deny')
    stopIfOver(task, over[0], over[1]);
  return (await authorize({ taskId, action, objections })).outcome;
}

/** A sibling that points at a worker. */
export function beside(worker: Delegation, role: Role): Delegation {
  const { taskId: targetId, parentId, workspaceId, description, isDescriptionTrusted, tools } = worker;
  const own = { taskId: crypto.randomUUID(), isRemote: false, createdAt: new Date().toISOString() };
  return { ...own, role, targetId, parentId, workspaceId, description, isDescriptionTrusted, tools };
}

export function withToken(delegation: Delegation): [Delegation, token: string] {
  const token = newToken();
  return [{ ...delegation, tokenHash: hashOfToken(token) }, token];
}

export const invitationOf = ([{ taskId, role, targetId }, token]: [Delegation, string]) => ({
  taskId,
  role,
  targetId,
  token,
});
