import { joinedRun } from '../../../core/delegation/joined-run.ts';
import { hasReadOnlyChildren } from '../../../core/delegation/scope.ts';
import { hashOfToken } from '../../../core/delegation/token.ts';
import type { Delegation } from '../../../core/model/delegation.ts';
import { isTainted } from '../../../core/model/task.ts';
import { applyEvent, newTask } from '../../../core/task/events.ts';
import type { Run, StoredRun } from '../../../core/tools/run.ts';
import type { AuditDraft } from '../../storage/audit-log.ts';
import { database } from '../../storage/database.ts';
import { inTurn, saveDelegations } from '../../storage/delegations.ts';
import { addRun, findRun } from '../../tasks/runs.ts';
import type { TaskState } from '../../tasks/state.ts';
import { stateOf } from '../../tasks/tasks.ts';
import { recordRefusal } from './refusal.ts';

/** Opens the run of a gateway that holds a child's token. The child inherits from its parent as that is now. */
export function joinRun(own: Run, token: string): Promise<StoredRun> {
  return inTurn(async () => {
    const child = await database.delegations.get({ tokenHash: hashOfToken(token) });
    if (!child) throw new Error('That token is not known here. Join with the same --profile as the parent.');
    const { taskId, parentId, role } = child;
    const parentRun = findRun(parentId);
    const obstacle = obstacleToJoin(child);
    if (obstacle || !parentRun) {
      const reason = obstacle ?? 'The task that issued that token has ended.';
      await recordRefusal(parentId, '--join', reason);
      throw new Error(reason);
    }
    const parent = stateOf(parentId);
    const words = [parent.task.instruction, child.isDescriptionTrusted ? child.description : ''];
    const run = joinedRun(parentRun, own, taskId, words.filter(Boolean).join('\n'));
    const state = childState(parent, child, run);
    await saveDelegations([{ ...child, joinedAt: state.task.startedAt }]);
    const audit: AuditDraft[] = [
      { kind: 'task', taskId, summary: 'A gateway joined as a child task.', details: { parentId, role } },
    ];
    if (isTainted(state.task))
      audit.push({ kind: 'taint', taskId, summary: 'Its parent met a trap.', details: { inheritedFrom: parentId } });
    await addRun(run, state, audit);
    return run;
  });
}

function obstacleToJoin({ joinedAt, parentId, isRemote }: Delegation): string | undefined {
  if (joinedAt) return 'That token has been used. A token is good for one join.';
  if (!findRun(parentId)) return undefined;
  const isBarred = isRemote && stateOf(parentId).task.delegationRestrictions.includes('no_remote_delegation');
  return isBarred ? 'The parent has since met a trap, so no remote agent may join it.' : undefined;
}

function childState(parent: TaskState, child: Delegation, run: StoredRun): TaskState {
  const { taskId, parentId, workspaceId, role, targetId, tools } = child;
  const { instruction = '', allowedHosts = [] } = run;
  const index = parent.index.copy(parent.key);
  if (child.isDescriptionTrusted) index.name(child.description);
  const startedAt = new Date().toISOString();
  const task = {
    ...newTask({ taskId, workspaceId, mode: 'started', instruction, allowedHosts, startedAt }),
    ...{ parentId, role, targetId, tools, depth: (parent.task.depth ?? 0) + 1, isClean: run.clean === true },
    isReadOnly: role !== 'worker' || hasReadOnlyChildren(parent.task),
  };
  return { owner: 'gateway', key: parent.key, index, task: applyEvent(task, { kind: 'inherited', risk: parent.task }) };
}
