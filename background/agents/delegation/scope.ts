import {
  AFTER_A_STOP,
  hasReadOnlyChildren,
  obstacleToCall,
  obstacleToOwnTool,
} from '../../../core/delegation/scope.ts';
import { ownAction } from '../../../core/model/action.ts';
import type { ToolName } from '../../../core/model/delegation.ts';
import type { LinkParams } from '../../../core/protocol/link.ts';
import type { ToolCall } from '../../../core/tools/effect.ts';
import { authorize } from '../../decisions/authorize.ts';
import { NO_TRACE } from '../../decisions/evaluate.ts';
import { countCall } from '../../tasks/caps.ts';
import { runOf, serviceOf } from '../../tasks/runs.ts';
import { gatewayTasks, recordEvent, stateOf, taskById } from '../../tasks/tasks.ts';

export async function offers(taskId: string, tools: ToolName[]): Promise<boolean[]> {
  const run = runOf(taskId);
  const { task } = stateOf(taskId);
  return tools.map(({ service, tool }) => {
    const call = { tool, arguments: {} };
    if (service === '') return !obstacleToOwnTool(task, call);
    const admitsWriting = run.reviews.find((review) => review.service === service)?.writing.includes(tool);
    return !obstacleToCall(task, serviceOf(run, service), call, admitsWriting);
  });
}

export async function admitOwnTool({ taskId, ...call }: LinkParams<'scope.admit'>): Promise<string | null> {
  runOf(taskId);
  // Waiting for a child is not a loop.
  if (!AFTER_A_STOP.has(call.tool)) countCall(taskId, call);
  return (await refusalOfOwnTool(taskId, call)) ?? null;
}

export async function refusalOfOwnTool(taskId: string, ownTool: ToolCall): Promise<string | undefined> {
  const action = ownAction(ownTool.tool, 'read');
  const { outcome } = await authorize({ taskId, action, tracer: () => NO_TRACE, context: { ownTool } });
  return outcome.decision === 'allow' ? undefined : outcome.reasons[0];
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
    if (!parent || taskById(taskId)?.isReadOnly || !hasReadOnlyChildren(parent)) continue;
    const audit = { kind: 'taint', taskId, summary: 'Its parent met a trap.', details: { inheritedFrom: parentId } };
    recordEvent(taskId, { kind: 'marked', marks: { isReadOnly: true } }).catch(console.error);
    recordEvent(taskId, { kind: 'inherited', risk: parent }, [audit]).catch(console.error);
    restrictChildren();
  }
}
