import browser from 'webextension-polyfill';
import { maskSecrets } from '../../core/secrets.ts';
import { obstacleToStart } from '../../core/tools/profiles.ts';
import type { Run, StoredRun, ToolReview } from '../../core/tools/run.ts';
import type { Service } from '../../core/tools/service.ts';
import type { AuditDraft } from '../audit/log.ts';
import { checkPolicies } from '../policy/check.ts';
import { openWorkspace } from '../store/workspace.ts';
import { newState, type TaskState } from '../tasks/state.ts';
import { addTask, endTask, gatewayTasks, taskById } from '../tasks/tasks.ts';
import { dropCutMemory, loadCutMemories } from './cut-memory.ts';

export { settingsOf } from '../store/workspace.ts';
export type { StoredRun };

/** Runs are kept in session storage, which outlives a stopped worker but not the browser. */
const PREFIX = 'run:';

const runs = new Map<string, StoredRun>();

/** Call once the tasks are loaded. A gateway's task with no run was left open by a browser that has died. */
export async function loadRuns(): Promise<void> {
  const session = await browser.storage.session.get(null);
  runs.clear();
  for (const { taskId } of gatewayTasks()) {
    const run = session[PREFIX + taskId] as StoredRun | undefined;
    if (run) runs.set(taskId, run);
    else await endTask(taskId, 'A run was ended, since its browser had closed.');
  }
  await loadCutMemories(session, (taskId) => runs.has(taskId));
}

/** Undefined for the browser's own task, and once the run is closed. */
export const findRun = (taskId: string): StoredRun | undefined => (taskById(taskId) ? runs.get(taskId) : undefined);

export async function runOf(taskId: string): Promise<StoredRun> {
  return openRunOf(taskId);
}

function openRunOf(taskId: string): StoredRun {
  const run = findRun(taskId);
  if (!run) throw new Error('This run has ended. Start the gateway again.');
  return run;
}

export function serviceOf({ services }: StoredRun, name: string): Service {
  const service = services.find((each) => each.name === name);
  if (!service) throw new Error('this run has no such server or tool.');
  return service;
}

export async function openRun(run: Run): Promise<StoredRun> {
  await checkPolicies(run);
  const workspace = await openWorkspace(run.workspace, run.admin === true);
  const obstacle = obstacleToStart(run.services, run.admin === true || workspace.isAdmin === true);
  if (obstacle) throw new Error(obstacle);
  const instruction = run.instruction?.trim() ?? '';
  const allowedHosts = run.allowedHosts ?? [];
  const state = newState('gateway', { instruction, allowedHosts }, workspace.id);
  const { taskId } = state.task;
  const stored = { ...run, instruction: maskSecrets(instruction), taskId, workspaceId: workspace.id, reviews: [] };
  if (run.clean) state.task = { ...state.task, isClean: true };
  const details = { workspace: workspace.name, allowedHosts, services: run.services.map(({ name }) => name) };
  await addRun(stored, state, [{ kind: 'task', taskId, summary: 'A gateway began a run.', details }]);
  return stored;
}

export async function addRun(run: StoredRun, state: TaskState, audit: AuditDraft[]): Promise<void> {
  await browser.storage.session.set({ [PREFIX + run.taskId]: run });
  runs.set(run.taskId, run);
  await addTask(state, audit);
}

export async function noteReview(taskId: string, review: ToolReview): Promise<void> {
  const run = openRunOf(taskId);
  const next = { ...run, reviews: [...run.reviews.filter(({ service }) => service !== review.service), review] };
  runs.set(taskId, next);
  await browser.storage.session.set({ [PREFIX + taskId]: next });
}

export async function endRun(taskId: string): Promise<void> {
  if (!runs.delete(taskId)) return;
  await dropCutMemory(taskId);
  await endTask(taskId, 'A run was ended.');
  await browser.storage.session.remove(PREFIX + taskId);
}
