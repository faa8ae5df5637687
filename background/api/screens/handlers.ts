import type { UiHandlers } from '../../../core/protocol/ui.ts';
import { listRuns } from '../../admin/dashboard/runs.ts';
import { applySettings } from '../../admin/settings/apply.ts';
import { viewOfHold } from '../../guards/network/holds.ts';
import { checkImages } from '../../ingest/images/check.ts';
import { pollFrames } from '../../ingest/pages/poll-frames.ts';
import { restorePage, withholdAgain } from '../../ingest/pages/restore.ts';
import { pointAt } from '../../ingest/pages/settled.ts';
import { tabById, viewOf } from '../../ingest/tabs/tab.ts';
import { currentSettings } from '../../storage/workspaces.ts';
import { approvalHandlers } from './approvals.ts';
import { authHandlers } from './auth.ts';
import { dashboardHandlers } from './dashboard.ts';
import { dataHandlers } from './data.ts';
import { droppedFileHandlers } from './files.ts';
import { memoryUiHandlers } from './memory.ts';
import { pairingHandlers } from './pairing.ts';
import { resultHandlers } from './results.ts';
import { taskHandlers } from './tasks.ts';
import { workspaceHandlers } from './workspaces.ts';

export const uiHandlers: UiHandlers = {
  ...taskHandlers,
  'runs.list': listRuns,
  ...dataHandlers,
  ...approvalHandlers,
  ...resultHandlers,
  ...authHandlers,
  ...droppedFileHandlers,
  ...pairingHandlers,
  ...memoryUiHandlers,
  ...workspaceHandlers,
  'tab.view': ({ tabId }) => viewOf(tabById(tabId)),
  'tab.check': ({ tabId }) => pollFrames(tabById(tabId), 'all').then(() => null),
  'tab.readImages': ({ tabId }) => checkImages(tabById(tabId)),
  'tab.point': ({ tabId, passageKey }) => pointAt(tabId, passageKey),
  'tab.restore': ({ tabId, restored }) => (restored ? restorePage : withholdAgain)(tabById(tabId)).then(() => null),
  ...dashboardHandlers,
  'held.view': ({ id }) => viewOfHold(id),
  'settings.get': currentSettings,
  'settings.change': (changes, caller) => applySettings(changes, caller === 'toolbar-popup'),
};
