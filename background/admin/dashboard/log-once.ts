import { type AuditDraft, audited } from '../../storage/audit-log.ts';
import { database } from '../../storage/database.ts';

/** Logs `draft` unless its task already has an entry of that kind about the same subject. */
export function logOnce(draft: AuditDraft & { subjectId: string }): Promise<void> {
  const audit: AuditDraft[] = [];
  return audited([], audit, async () => {
    const logged = await database.audit.where('subjectId').equals(draft.subjectId).toArray();
    if (!logged.some(({ kind, taskId }) => kind === draft.kind && taskId === draft.taskId)) audit.push(draft);
  });
}
