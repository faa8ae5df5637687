import type { Service } from '../../core/model/service.ts';
import { maskSecrets } from '../../core/secrets.ts';
import { obstacleToStart } from '../../core/tools/profiles.ts';
import type { Run, StoredRun, ToolReview } from '../../core/tools/run.ts';
import { SessionMap } from '../platform/session.ts';
import { registerState } from '../platform/state.ts';
import type { AuditDraft } from '../storage/audit-log.ts';
import { openWorkspace } from '../storage/workspaces.ts';
import { cutMemories } from './cut-memory.ts';
import { newState, type TaskState } from './state.ts';
import { addTask, endTask, gatewayTasks, TASKS, taskById } from './tasks.ts';

const runs = new SessionMap<string, StoredRun>('runs');

/** A gateway's task with no run was left open by a browser that has died. An attached one cannot call again. */
async function endOrphans(): Promise<void> {
  for (const { taskId } of gatewayTasks()) {
    if (!runs.has(taskId)) await endTask(taskId, 'A run was ended, since its browser had closed.');
    else if (runs.get(taskId)?.isAttached) await endRun(taskId, 'A run was ended, since its gateway was cut off.');
  }
}

registerState({
  name: 'runs',
  load: () => endOrphans().catch(console.error),
  after: [TASKS, runs.part, cutMemories.part],
});

/** Undefined for the browser's own task, and once the run is closed. */
export const findRun = (taskId: string): StoredRun | undefined => (taskById(taskId) ? runs.get(taskId) : undefined);

export function runOf(taskId: string): StoredRun {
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
  await runs.set(run.taskId, run);
  await addTask(state, audit);
}

export function noteReview(taskId: string, review: ToolReview): Promise<void> {
  const run = runOf(taskId);
  return runs.set(taskId, {
    ...run,
    reviews: [...run.reviews.filter(({ service }) => service !== review.service), review],
  });
}

export const markAttached = (taskId: string): Promise<void> => runs.set(taskId, { ...runOf(taskId), isAttached: true });

export async function endRun(taskId: string, summary = 'A run was ended.'): Promise<void> {
  await Promise.all([endTask(taskId, summary), runs.delete(taskId), cutMemories.delete(taskId)]);
}
