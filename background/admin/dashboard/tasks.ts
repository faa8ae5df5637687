import type { Page, TaskSummary, TaskTree } from '../../../core/dashboard/views.ts';
import { isTainted } from '../../../core/model/task.ts';
import { database, type TaskRow } from '../../storage/database.ts';
import { workspaceName } from '../../storage/workspaces.ts';
import { pageOf, timeIn } from './paging.ts';

/** Imported tasks could name each other as parents. */
const MAX_DEPTH = 20;

function summaryOf({ owner, status, task }: TaskRow, isOperator: boolean): TaskSummary {
  return {
    taskId: task.taskId,
    kind: task.role ?? (owner === 'gateway' ? owner : task.mode),
    workspace: workspaceName(task.workspaceId),
    startedAt: task.startedAt,
    isActive: status === 'active',
    isTainted: isTainted(task),
    traps: task.suspiciousContentCount,
    blockedActions: task.blockedActionCount,
    instruction: isOperator ? task.instruction : undefined,
  };
}

/** Without the children, which show in their parent's tree. */
export function listTasks(before: string | undefined, isOperator: boolean): Promise<Page<TaskSummary>> {
  const index = () => database.tasks.where('task.startedAt');
  return pageOf({
    before,
    read: (place, limit) => [
      index().equals(timeIn(place)).toArray(),
      index().below(timeIn(place)).reverse().limit(limit).toArray(),
    ],
    placeOf: ({ task }) => `${task.startedAt} ${task.taskId}`,
    itemOf: (row) => (row.task.parentId ? undefined : summaryOf(row, isOperator)),
  });
}

/** The whole family that a task belongs to. */
export async function treeAround(taskId: string, isOperator: boolean): Promise<TaskTree | null> {
  let root = await database.tasks.get(taskId);
  for (let depth = 0; root?.task.parentId && depth < MAX_DEPTH; depth++) {
    const parent: TaskRow | undefined = await database.tasks.get(root.task.parentId);
    if (!parent) break;
    root = parent;
  }
  async function grow(row: TaskRow, depth: number): Promise<TaskTree> {
    const rows =
      depth < MAX_DEPTH ? await database.tasks.where('task.parentId').equals(row.taskId).sortBy('task.startedAt') : [];
    return { ...summaryOf(row, isOperator), children: await Promise.all(rows.map((child) => grow(child, depth + 1))) };
  }
  return root ? grow(root, 0) : null;
}
