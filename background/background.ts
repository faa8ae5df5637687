import { startLink } from './link/link.ts';
import { routeMessages } from './messages/router.ts';
import { whenReady } from './ready.ts';
import { reconcileEarlyFlags } from './shield/early-flags.ts';
import { followNavigation } from './tabs/navigation.ts';

// Only listeners that are added in the first turn can wake a stopped worker.
routeMessages();
followNavigation();
startLink();
// An update of the extension drops its registered scripts.
whenReady(reconcileEarlyFlags);
