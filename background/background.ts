import { startApprovals } from './approvals/start.ts';
import { startDashboard } from './dashboard/start.ts';
import { startDelegation } from './delegation/start.ts';
import { keepFramesInformed } from './gate/frames.ts';
import { followImages } from './images/automatic.ts';
import { startLink } from './link/link.ts';
import { followManagedStorage } from './managed/follow.ts';
import { startMemory } from './memory/start.ts';
import { routeMessages } from './messages/router.ts';
import { guardNetwork } from './network/network.ts';
import { startPairing } from './pairing/watch.ts';
import { watchPdfResponses } from './pdf/responses.ts';
import { whenReady } from './ready.ts';
import { reconcileEarlyFlags } from './shield/early-flags.ts';
import { followNavigation } from './tabs/navigation.ts';
import { startTasks } from './tasks/start.ts';
import { welcomeOnInstall } from './welcome.ts';

// Only listeners that are added in the first turn can wake a stopped worker.
routeMessages();
followNavigation();
watchPdfResponses();
followImages();
startTasks();
startApprovals();
startMemory();
startDelegation();
startDashboard();
keepFramesInformed();
guardNetwork();
startLink();
startPairing();
followManagedStorage();
welcomeOnInstall();
// An update of the extension drops its registered scripts.
whenReady(reconcileEarlyFlags);
