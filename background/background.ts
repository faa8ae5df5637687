import { startApprovals } from './admin/approvals/indicators.ts';
import { startDashboard } from './admin/dashboard/start.ts';
import { startRetention } from './admin/retention/start.ts';
import { followManagedStorage } from './admin/settings/managed/follow.ts';
import { startTelemetry } from './admin/telemetry/start.ts';
import { startDelegation } from './agents/delegation/start.ts';
import { startMemory } from './agents/memory/start.ts';
import { startLink } from './api/link/link.ts';
import { startPairing } from './api/pairing/watch.ts';
import { routeMessages } from './api/router.ts';
import { welcomeOnInstall } from './api/welcome.ts';
import { guardNetwork } from './guards/network/network.ts';
import { keepFramesInformed } from './guards/pages/frames.ts';
import { followImages } from './ingest/images/automatic.ts';
import { followNavigation } from './ingest/pages/navigation.ts';
import { followRunTabs } from './ingest/pages/run-tabs.ts';
import { watchPdfResponses } from './ingest/pdf/responses.ts';
import { reconcileEarlyFlags } from './ingest/shield/early-flags.ts';
import { takeOverOpenTabs } from './ingest/shield/take-over.ts';
import { watchResponses } from './ingest/tabs/privacy.ts';
import { loadState, whenReady } from './platform/state.ts';
import { startTasks } from './tasks/start.ts';

// The start-up order, layer by layer. Only listeners that are added in this first turn can wake a stopped worker, and
// each waits for the state before it acts.
void loadState();

startTasks();

watchResponses();
followNavigation();
followRunTabs();
watchPdfResponses();
followImages();
takeOverOpenTabs();
// An update of the extension drops its registered scripts.
whenReady(reconcileEarlyFlags);

keepFramesInformed();
guardNetwork();

startMemory();
startDelegation();

startApprovals();
startDashboard();
startRetention();
startTelemetry();
followManagedStorage();

routeMessages();
startLink();
startPairing();
welcomeOnInstall();
