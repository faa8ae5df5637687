import type { UiHandlers, UiMethod } from '../../core/ui-messages.ts';
import { approveWithSite } from './cover-site.ts';
import { openEvidence } from './evidence.ts';
import { approve, refuse } from './queue.ts';
import { listRequests } from './views.ts';

export const approvalHandlers: Pick<
  UiHandlers,
  Exclude<Extract<UiMethod, `approvals.${string}`>, 'approvals.shown'>
> = {
  'approvals.list': listRequests,
  'approvals.evidence': ({ id }) => openEvidence(id),
  'approvals.approve': ({ id, coversSite }) => (coversSite ? approveWithSite(id) : approve(id)).then(() => null),
  'approvals.deny': ({ id }) => refuse(id).then(() => null),
};
