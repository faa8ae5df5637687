import type { UiHandlers, UiMethod } from '../../../core/protocol/ui.ts';
import { openEvidence } from '../../admin/approvals/evidence.ts';
import { listRequests } from '../../admin/approvals/views.ts';
import { approveWithSite } from '../../decisions/approvals/cover-site.ts';
import { approve, refuse } from '../../decisions/approvals/queue.ts';

export const approvalHandlers: Pick<
  UiHandlers,
  Exclude<Extract<UiMethod, `approvals.${string}`>, 'approvals.shown'>
> = {
  'approvals.list': listRequests,
  'approvals.evidence': ({ id }) => openEvidence(id),
  'approvals.approve': ({ id, coversSite }) => (coversSite ? approveWithSite(id) : approve(id)).then(() => null),
  'approvals.deny': ({ id }) => refuse(id).then(() => null),
};
