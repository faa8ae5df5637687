import type { UiHandlers } from '../../core/ui-messages.ts';
import { applySettings } from '../apply-settings.ts';
import { approvalHandlers } from '../approvals/handlers.ts';
import { dataHandlers } from '../backup/handlers.ts';
import { dashboardHandlers } from '../dashboard/handlers.ts';
import { resultHandlers } from '../delegation/operator.ts';
import { doorHandlers } from '../door/handlers.ts';
import { droppedFileHandlers } from '../files/dropped.ts';
import { checkImages } from '../images/check.ts';
import { memoryUiHandlers } from '../memory/operator.ts';
import { viewOfHold } from '../network/holds.ts';
import { pointAt } from '../pages.ts';
import { pairingHandlers } from '../pairing/handlers.ts';
import { listRuns } from '../runs/views.ts';
import { restorePage, withholdAgain } from '../shield/restore.ts';
import { currentSettings } from '../store/workspace.ts';
import { rollCall } from '../tabs/roll-call.ts';
import { tabById, viewOf } from '../tabs/tab.ts';
import { taskHandlers } from '../tasks/handlers.ts';
import { workspaceHandlers } from '../workspaces/handlers.ts';

export const uiHandlers: UiHandlers = {
  ...taskHandlers,
  'runs.list': listRuns,
  ...dataHandlers,
  ...approvalHandlers,
  ...resultHandlers,
  ...doorHandlers,
  ...droppedFileHandlers,
  ...pairingHandlers,
  ...memoryUiHandlers,
  ...workspaceHandlers,
  'tab.view': ({ tabId }) => viewOf(tabById(tabId)),
  'tab.check': ({ tabId }) => rollCall(tabById(tabId), 'all').then(() => null),
  'tab.readImages': ({ tabId }) => checkImages(tabById(tabId)),
  'tab.point': ({ tabId, passageKey }) => pointAt(tabId, passageKey),
  'tab.restore': ({ tabId, restored }) => (restored ? restorePage : withholdAgain)(tabById(tabId)).then(() => null),
  ...dashboardHandlers,
  'held.view': ({ id }) => viewOfHold(id),
  'settings.get': currentSettings,
  'settings.change': (changes, caller) => applySettings(changes, caller === 'toolbar-popup'),
};
