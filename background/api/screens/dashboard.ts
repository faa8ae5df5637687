import type { UiHandlers } from '../../../core/protocol/ui.ts';
import { listDetections } from '../../admin/dashboard/detections.ts';
import { logOnce } from '../../admin/dashboard/log-once.ts';
import { listSites, overviewOf } from '../../admin/dashboard/overview.ts';
import { listQuarantine, reviewQuarantined } from '../../admin/dashboard/quarantine.ts';
import { lockReading, unlockReading } from '../../admin/dashboard/reading.ts';
import { listTasks, treeAround } from '../../admin/dashboard/tasks.ts';
import { pastApprovals, timelineOf } from '../../admin/dashboard/timeline.ts';
import { requestById } from '../../decisions/approvals/store.ts';
import { database } from '../../storage/database.ts';

export const dashboardHandlers = {
  'reading.unlock': (_params, _caller, document = '') => unlockReading(document),
  'reading.check': (_params, caller) => caller === 'toolbar-popup',
  'reading.lock'(_params, _caller, document = '') {
    lockReading(document);
    return null;
  },
  'dashboard.overview': ({ days }) => overviewOf(days),
  'dashboard.detections': (params, caller) => listDetections(params, caller === 'toolbar-popup'),
  'dashboard.record': async ({ recordId }) => (await database.records.get(recordId)) ?? null,
  'dashboard.sites': ({ group, before }) => listSites(group, before),
  'dashboard.tasks': ({ before }, caller) => listTasks(before, caller === 'toolbar-popup'),
  'dashboard.tree': ({ taskId }, caller) => treeAround(taskId, caller === 'toolbar-popup'),
  'dashboard.timeline': ({ taskId, before }) => timelineOf(taskId, before),
  'dashboard.pastApprovals': ({ before }) => pastApprovals(before),
  'dashboard.workspaces': async () => (await database.workspaces.toArray()).map(({ id, name }) => ({ id, name })),
  'quarantine.list': ({ before }) => listQuarantine(before),
  'quarantine.read': ({ recordId }) => reviewQuarantined(recordId, 'inspect'),
  'quarantine.release': ({ recordId }) => reviewQuarantined(recordId, 'release'),
  'quarantine.delete': ({ recordId }) => reviewQuarantined(recordId, 'delete').then(() => null),
  async 'approvals.shown'({ id }) {
    const taskId = requestById(id)?.taskId;
    const summary = 'A request was shown with its provenance.';
    if (taskId) await logOnce({ kind: 'approval_shown', taskId, subjectId: id, summary });
    return null;
  },
} satisfies Partial<UiHandlers>;
