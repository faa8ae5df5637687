import type { PolicySources } from '../../../core/model/policy-sources.ts';
import { isGated, type Task } from '../../../core/model/task.ts';
import { stateFailure } from '../../platform/state.ts';
import { currentSettings, settingsOf } from '../../storage/workspaces.ts';
import { findRun } from '../../tasks/runs.ts';

/** The browser's own policies hold in every workspace, so that choosing another one sheds nothing. */
export function policiesOf(task: Task, kind: keyof PolicySources): string[] {
  const run = findRun(task.taskId);
  const sources: (PolicySources | undefined)[] = [
    currentSettings(),
    settingsOf(task),
    run,
    ...(run?.furtherPolicies ?? []),
  ];
  return [...new Set(sources.flatMap((source) => source?.[kind] || []))];
}

const hasEngines = (task: Task): boolean => policiesOf(task, 'cedar').length > 0 || policiesOf(task, 'opa').length > 0;

/** Whether what the task's pages send must come before the background. */
export const isWatched = (task: Task): boolean => isGated(task) || hasEngines(task) || stateFailure() !== undefined;
