import type { ToolName } from '../../core/delegation/delegation.ts';
import { AFTER_A_STOP, obstacleToCall, obstacleToOwnTool } from '../../core/delegation/scope.ts';
import type { LinkParams } from '../../core/link.ts';
import { isTainted } from '../../core/task/task.ts';
import { runOf, serviceOf } from '../runs/runs.ts';
import { gatewayTasks, recordEvent, stateOf, taskById } from '../tasks/tasks.ts';
import { countCall } from './caps.ts';
import { recordRefusal } from './refusal.ts';

export async function offers(taskId: string, tools: ToolName[]): Promise<boolean[]> {
  const run = await runOf(taskId);
  const { task } = stateOf(taskId);
  return tools.map(({ service, tool }) => {
    const call = { tool, arguments: {} };
    if (service === '') return !obstacleToOwnTool(task, call);
    const admitsWriting = run.reviews.find((review) => review.service === service)?.writing.includes(tool);
    return !obstacleToCall(task, serviceOf(run, service), call, admitsWriting);
  });
}

export async function admitOwnTool({ taskId, ...call }: LinkParams<'scope.admit'>): Promise<string | null> {
  await runOf(taskId);
  // Waiting for a child is not a loop.
  if (!AFTER_A_STOP.has(call.tool)) countCall(taskId, call);
  const obstacle = obstacleToOwnTool(stateOf(taskId).task, call);
  if (obstacle) await recordRefusal(taskId, call.tool, obstacle);
  return obstacle ?? null;
}

export async function declareClean(taskId: string) {
  const summary = 'The task was declared clean.';
  const audit = stateOf(taskId).task.isClean ? [] : [{ kind: 'task', taskId, summary, details: { isClean: true } }];
  await recordEvent(taskId, { kind: 'marked', marks: { isClean: true } }, audit);
  return { decision: 'allow', reasons: [summary], isClean: true };
}

/** A parent may still be instructing its children when it meets a trap. */
export function restrictChildren(): void {
  for (const { taskId, parentId = '' } of gatewayTasks()) {
    const parent = taskById(parentId);
    if (!parent || taskById(taskId)?.isReadOnly || !(isTainted(parent) || parent.isReadOnly)) continue;
    const audit = { kind: 'taint', taskId, summary: 'Its parent met a trap.', details: { inheritedFrom: parentId } };
    recordEvent(taskId, { kind: 'marked', marks: { isReadOnly: true } }).catch(console.error);
    recordEvent(taskId, { kind: 'inherited', risk: parent }, [audit]).catch(console.error);
    restrictChildren();
  }
}
