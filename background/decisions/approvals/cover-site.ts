import { hostOf } from '../../../core/hosts.ts';
import type { ApprovalRequest } from '../../../core/model/request.ts';
import { logEvent } from '../../storage/audit-log.ts';
import { findRun } from '../../tasks/runs.ts';
import { nameInTask } from '../../tasks/tasks.ts';
import { approve } from './queue.ts';
import { requestById } from './store.ts';

/** A run with no instruction has no other way to be told of a site. */
export function coverableSite({ taskId, particulars }: ApprovalRequest): string | undefined {
  const host = hostOf(particulars?.action.destination ?? '');
  const isNamed = particulars?.trace.destinations.some(
    ({ origin, value }) => origin === 'user' && hostOf(value) === host,
  );
  return host && !isNamed && findRun(taskId)?.instruction === '' ? host : undefined;
}

/** Approves a request, and counts its host as named by the user for the rest of its task. */
export async function approveWithSite(id: string): Promise<void> {
  const request = requestById(id);
  const host = request && coverableSite(request);
  await approve(id);
  if (!host) return;
  const { taskId } = request;
  nameInTask(taskId, `https://${host}`);
  const summary = `The operator named ${host} for the rest of the task.`;
  await logEvent({ kind: 'approval', taskId, subjectId: id, summary });
}
