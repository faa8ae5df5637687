import type { Delegation, Role } from '../../core/delegation/delegation.ts';
import { narrowTools } from '../../core/delegation/scope.ts';
import { hashOfToken, newToken } from '../../core/delegation/token.ts';
import type { LinkParams } from '../../core/link.ts';
import type { Action } from '../../core/policy/action.ts';
import { denial } from '../../core/policy/decide.ts';
import { tighten } from '../../core/policy/team/tighten.ts';
import { objectionsTo } from '../../core/policy/team/tool-rules.ts';
import { maskSecrets } from '../../core/secrets.ts';
import { isTainted, type Task } from '../../core/task/task.ts';
import { enforce, weigh } from '../gate/judge.ts';
import { withEngines } from '../policy/engines.ts';
import { toolRulesOf } from '../policy/tool-policy.ts';
import { speaksForUser } from '../runs/calls.ts';
import { settingsOf } from '../store/workspace.ts';
import { stateOf, taskById } from '../tasks/tasks.ts';
import { stopIfOver } from './caps.ts';
import { saveDelegations, workersOf } from './store.ts';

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
  const isReadOnly = isTainted(task) || task.isReadOnly === true;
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
  const action: Action = {
    ...{ channel: 'tool', effect: 'delegate', via: 'task_delegate', method: '', destination: '' },
    ...{ from: 'sightline', actor: 'agent', isRemote: remote, tool: { isPublicSink: remote, concerns: [] } },
    fields: [
      { name: 'description', value: description, role: 'content' },
      ...(tools ? [{ name: 'tools', value: tools.map(({ tool }) => tool).join(', '), role: 'content' as const }] : []),
    ],
  };
  const { decision, trace } = weigh(task, action);
  const objections = objectionsTo({ description, remote }, toolRulesOf(task, action.via), task.instruction);
  const weighed = await withEngines(task, action, { trace, decision: tighten(decision, objections) });
  const stop = weighed.decision.decision !== 'deny' && capReached(task, atWork.length);
  return enforce(task, action, stop ? { trace, decision: denial('deny_stopped', stop) } : weighed);
}

const capReached = (task: Task, atWork: number): string | undefined =>
  stopIfOver(task, 'maxDelegationDepth', (task.depth ?? 0) + 1) ?? stopIfOver(task, 'maxTeamSize', atWork + 1);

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
