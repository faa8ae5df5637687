import type { RunView } from '../../../core/protocol/ui.ts';
import { plansOf } from '../../agents/plans/state.ts';
import { workspaceName } from '../../storage/workspaces.ts';
import { findRun } from '../../tasks/runs.ts';
import { gatewayTasks } from '../../tasks/tasks.ts';

export function listRuns(): RunView[] {
  return gatewayTasks().map((task) => ({
    task,
    workspace: workspaceName(task.workspaceId),
    planDenial: plansOf(task.taskId).denial,
    services: findRun(task.taskId)?.services.map(({ name }) => name) ?? [],
  }));
}
