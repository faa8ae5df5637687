import { groupKeyOf } from '../../../core/approvals/grouping.ts';
import { hostNotesFor } from '../../../core/approvals/look-alike.ts';
import { verificationOf } from '../../../core/approvals/verification.ts';
import type { RequestView, Source } from '../../../core/approvals/view.ts';
import { warningsFor } from '../../../core/approvals/warnings.ts';
import { hostOf } from '../../../core/hosts.ts';
import { type ApprovalRequest, isLowTrust, type RequestDetails } from '../../../core/model/request.ts';
import type { Trace } from '../../../core/model/trace.ts';
import { coverableSite } from '../../decisions/approvals/cover-site.ts';
import { review } from '../../decisions/approvals/queue.ts';
import { allRequests, pendingRequests } from '../../decisions/approvals/store.ts';
import { recordById, recordOfTab } from '../../ingest/tabs/records.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { taskById } from '../../tasks/tasks.ts';

/** Oldest first, so that a new request never moves an earlier one. */
export async function listRequests(): Promise<RequestView[]> {
  await review();
  return Promise.all(
    pendingRequests().flatMap((request) => (request.particulars ? [viewOfRequest(request, request.particulars)] : [])),
  );
}

async function viewOfRequest(request: ApprovalRequest, particulars: RequestDetails): Promise<RequestView> {
  const { id, summary, decision, isPrivate, createdAt, expiresAt } = request;
  const { action, trace } = particulars;
  const task = taskById(request.taskId);
  const page = recordOfTab(request.tabId);
  const named = [
    task?.instruction ?? '',
    ...(task?.allowedHosts ?? []),
    ...(task ? settingsOf(task).allowedHosts : []),
  ];
  return {
    id,
    summary,
    decision,
    isPrivate,
    createdAt,
    expiresAt,
    ...particulars,
    isLowTrust: isLowTrust(request),
    sourceVerdict: page && hostOf(page.sourceLocator) === hostOf(action.from) ? page.integrityVerdict : undefined,
    verification: verificationOf(trace),
    corroboration: await corroborationOf(trace),
    hostNotes: hostNotesFor(action, trace, named.join(' ')),
    warnings: warningsFor(request, allRequests(), Date.now()),
    coverableSite: coverableSite(request),
    groupKey: groupKeyOf(request),
  };
}

async function corroborationOf({ destinations }: Trace): Promise<Source[]> {
  const ids = new Set(destinations.flatMap((value) => (value.independentSources > 0 ? value.recordIds : [])));
  return (await Promise.all([...ids].map(recordById))).flatMap((record) =>
    record?.integrityVerdict === 'trusted'
      ? [{ recordId: record.id, locator: record.sourceLocator, verdict: record.integrityVerdict }]
      : [],
  );
}
