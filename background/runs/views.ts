import type { RunView } from '../../core/ui-messages.ts';
import { plansOf } from '../plans/state.ts';
import { workspaceName } from '../store/workspace.ts';
import { gatewayTasks } from '../tasks/tasks.ts';
import { findRun } from './runs.ts';

export function listRuns(): RunView[] {
  return gatewayTasks().map((task) => ({
    task,
    workspace: workspaceName(task.workspaceId),
    planDenial: plansOf(task.taskId).denial,
    services: findRun(task.taskId)?.services.map(({ name }) => name) ?? [],
  }));
}
