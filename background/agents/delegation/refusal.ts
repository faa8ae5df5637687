import { recordEvent } from '../../tasks/tasks.ts';

/** Sightline's own words, which quote no content. */
export class Refusal extends Error {}

export function recordRefusal(taskId: string, via: string, reason: string): Promise<void> {
  const details = { decision: 'deny', via };
  return recordEvent(taskId, { kind: 'refused' }, [{ kind: 'refusal', taskId, summary: `Denied: ${reason}`, details }]);
}
